namespace PhaseBci.Live.Control;

[Experimental("PHASEBCI")]
public enum RunPhase
{
    /// <summary>The display is being measured, or the seizure warning waits to be accepted.</summary>
    Preparing,
    Cue,
    Flicker,
    Feedback,
    Break,
    Paused,
    SignalLost,
    Fitting,
}

/// <summary>How a live run stands, for whoever watches it.</summary>
[Experimental("PHASEBCI")]
public sealed record RunStatus
{
    public RunPhase Phase { get; init; }

    /// <summary>The quiet line that the subject sees too.</summary>
    public string Summary { get; init; } = "";

    public double? Progress { get; init; }

    public string Text { get; init; } = "";

    public IReadOnlyList<string> Labels { get; init; } = [];

    /// <summary>The width of the grid of targets.</summary>
    public int Columns { get; init; }

    /// <summary>The probability of each target so far in this trial.</summary>
    public IReadOnlyList<double> Evidence { get; init; } = [];

    public int MissedFrames { get; init; }

    /// <summary>The signal's state in words.</summary>
    public string Signal { get; init; } = "";

    public SpellingStatus? Spelling { get; init; }
}

/// <param name="Selections">How many have been made.</param>
/// <param name="Accuracy">The share of them that were right; in free spelling, that were not taken back.</param>
/// <param name="ItrBitsPerMin">Wolpaw's rate at that accuracy.</param>
/// <param name="Model">The model in use.</param>
/// <param name="CanSwapBack">Whether there was one before it.</param>
/// <param name="Shadow">The model that runs beside it.</param>
[Experimental("PHASEBCI")]
public sealed record SpellingStatus(
    int Selections, double? Accuracy, double? ItrBitsPerMin, string Model, bool CanSwapBack, ShadowStatus? Shadow)
{
    /// <summary>Why the model selects nothing; null while the EEG fits it.</summary>
    public string? Alarm { get; init; }
}

/// <param name="Model">Its name.</param>
/// <param name="Agreed">How often it chose as the model in use did.</param>
/// <param name="Compared">Of how many selections.</param>
/// <param name="Hurried">How often it had not decided by then, and had to give its favourite so far.</param>
[Experimental("PHASEBCI")]
public sealed record ShadowStatus(string Model, int Agreed = 0, int Compared = 0, int Hurried = 0)
{
    public string Describe() => $"The shadow, {Model}, agreed on {Agreed} of {Wording.Count(Compared, "selection")}."
        + (Hurried > 0 ? $" In {Hurried} it was slower, and gave only its favourite so far." : "");
}
