using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Live;

/// <summary>One trial as a run began it.</summary>
/// <param name="OnsetSeconds">On the recording's clock.</param>
/// <param name="Model">What decided it.</param>
/// <param name="Prior">A weight for each target; null for all alike.</param>
/// <param name="Options">Where the run departed from the model's defaults.</param>
[Experimental("PHASEBCI")]
public sealed record ReplayTrial(
    double OnsetSeconds, Model Model, IReadOnlyList<double>? Prior = null, DecodingOptions? Options = null)
{
    /// <summary>For a stretch of a self-paced run, which starts at the onset; null for a cued trial.</summary>
    public Look? Look { get; init; }

    /// <summary>Tells apart the times that a run loaded one model, each of which learnt by itself.</summary>
    public int Use { get; init; }

    /// <summary>The target that the person was asked to look at, for a trial that only taught.</summary>
    public int? Cued { get; init; }

    /// <summary>The onsets of the selections that were taken back since the model's last trial.</summary>
    public IReadOnlyList<double> Withdrawn { get; init; } = [];

    /// <summary>Whether the model was told since then that the display's lag may have changed.</summary>
    public bool LagMayHaveChanged { get; init; }
}
