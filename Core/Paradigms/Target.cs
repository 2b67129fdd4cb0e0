namespace PhaseBci.Core.Paradigms;

/// <summary>One thing to look at.</summary>
/// <param name="Label">What it selects.</param>
/// <param name="Marker">The event text that starts a trial in which the person looks at it.</param>
/// <param name="FrequencyHz">Cycles, or reversals, a second.</param>
/// <param name="PhaseDegrees">The phase at the first frame; a lag is negative.</param>
/// <param name="Pattern">For a checkerboard, the cells that hold checks; null fills the whole target.</param>
public sealed record Target(
    string Label, string Marker, double FrequencyHz, double PhaseDegrees = 0, CellPattern? Pattern = null)
{
    /// <summary>The light of a target that has no frequency, such as a code; <see cref="FrequencyHz"/> is then 0.</summary>
    internal Light? Light { get; init; }

    /// <summary>Its code, if it follows one.</summary>
    [Experimental("PHASEBCI")]
    public CodeLight? Code => Light as CodeLight;

    /// <summary>The same target, following this code.</summary>
    [Experimental("PHASEBCI")]
    public Target With(CodeLight code) => this with { FrequencyHz = 0, PhaseDegrees = 0, Light = code };
}
