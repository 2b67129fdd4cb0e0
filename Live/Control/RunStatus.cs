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

    /// <summary>At home: the amplifier has yet to appear.</summary>
    Searching,

    /// <summary>At home: the carer is shown which electrodes to fix.</summary>
    Electrodes,
}

/// <summary>How a live run stands, for whoever watches it.</summary>
[Experimental("PHASEBCI")]
public sealed record RunStatus
{
    public const double IntervalSeconds = 0.1;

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

    /// <summary>What the screen says of a call for help, until that is acknowledged.</summary>
    public string? Call { get; init; }

    public SpellingStatus? Spelling { get; init; }
}

/// <param name="Selections">How many trials the whole run has had, with every model.</param>
/// <param name="Accuracy">
/// The share of this model's trials that were right; in free spelling, of its selections that were not taken back.
/// </param>
/// <param name="ItrBitsPerMin">Wolpaw's rate at that accuracy.</param>
/// <param name="Model">The model in use.</param>
/// <param name="CanSwapBack">Whether there was one before it.</param>
/// <param name="Shadow">The model that runs beside it.</param>
[Experimental("PHASEBCI")]
public sealed record SpellingStatus(
    int Selections, double? Accuracy, double? ItrBitsPerMin, string Model, bool CanSwapBack, ShadowStatus? Shadow)
{
    /// <summary>What is amiss with the model; null while the EEG fits it.</summary>
    public string? Alarm { get; init; }

    /// <summary>Why the last trials or looks selected nothing, and what to do about it.</summary>
    public string? Diagnosis { get; init; }

    /// <summary>That of the model in use, as its selections name it.</summary>
    public string? ModelId { get; init; }

    /// <summary>How many of the trials the model in use decided. The accuracy and the rate cover only those.</summary>
    public int? ModelTrials { get; init; }
}
