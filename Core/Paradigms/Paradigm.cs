namespace PhaseBci.Core.Paradigms;

/// <summary>What is shown: the targets, their flicker and the course of a trial.</summary>
public sealed record Paradigm
{
    /// <summary>Shown to people.</summary>
    public required string Name { get; init; }

    /// <summary>The targets, which fill a grid row by row.</summary>
    public required IReadOnlyList<Target> Targets { get; init; }

    /// <summary>The shape of every target's flicker.</summary>
    public Waveform Waveform { get; init; }

    /// <summary>The nominal rate of the display behind a recording that has no frame log; null for continuous light.</summary>
    public double? RefreshHz { get; init; }

    /// <summary>False where the flicker runs free of the trial markers.</summary>
    public bool PhaseLocked { get; init; } = true;

    /// <summary>The channels to decode from; empty leaves the choice to their labels.</summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>The width of the grid; null makes it a little wider than tall.</summary>
    public int? Columns { get; init; }

    /// <summary>The course of one trial.</summary>
    public TrialPlan Trial { get; init; } = new();

    /// <summary>How targets are drawn.</summary>
    public Appearance Appearance { get; init; } = new();

    /// <summary>The width of the grid as it is laid out.</summary>
    public int GridColumns => Math.Min(Columns ?? (int)Math.Ceiling(Math.Sqrt(1.5 * Targets.Count)), Targets.Count);

    /// <summary>The height of the grid as it is laid out.</summary>
    public int GridRows => (Targets.Count + GridColumns - 1) / GridColumns;

    /// <summary>Whether every target flickers at a frequency.</summary>
    [Experimental("PHASEBCI")]
    public bool IsPeriodic => Targets.All(target => target.Light is null);

    /// <summary>Bits a second of the targets' codes; null if none has one.</summary>
    [Experimental("PHASEBCI")]
    public double? CodeHz => Targets.Max(target => target.Code?.BitsHz);

    [Experimental("PHASEBCI")]
    public Light LightOf(Target target) => target.Light ?? new PeriodicLight(Waveform, target.FrequencyHz, target.PhaseDegrees);

    /// <summary>A target's true frequency at a measured refresh rate, or else on the paradigm's own display.</summary>
    [Experimental("PHASEBCI")]
    public double ShownHz(Target target, double? refreshHz = null) =>
        (refreshHz ?? RefreshHz) is { } rateHz ? new Flicker(Waveform, target, rateHz).FrequencyHz : target.FrequencyHz;

    /// <summary>What a trial that starts with this event text is about, or null if the text starts no trial.</summary>
    public Gaze? GazeOf(string marker)
    {
        string text = marker.Trim();
        for (int target = 0; target < Targets.Count; target++)
        {
            if (Targets[target].Marker == text)
            {
                return Gaze.At(target);
            }
        }

        return text == Trial.RestMarker ? Gaze.Rest : text == Trial.UnlabelledMarker ? Gaze.Unknown : null;
    }
}
