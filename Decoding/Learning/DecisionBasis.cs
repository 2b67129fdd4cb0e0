using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Looks;

namespace PhaseBci.Decoding.Learning;

/// <summary>What decides until the next update, and how far it is trusted.</summary>
/// <param name="Scorer">Nothing but the decider uses it.</param>
internal sealed record DecisionBasis(IScorer Scorer)
{
    /// <summary>What its scores are worth: less while the belief is young.</summary>
    public EvidenceScale Scale { get; init; } = new(1);

    /// <summary>The chance that a look shows another target than its own, however clearly.</summary>
    public double MistakenChance { get; init; }

    /// <inheritdoc cref="IResponseBelief.KnowsNoise" />
    public bool KnowsNoise { get; init; } = true;

    /// <inheritdoc cref="BeliefTrainer.IsTested" />
    public bool IsTested { get; init; } = true;

    /// <summary>What is wrong with the model, and what to do; null while the EEG fits.</summary>
    public string? Alarm { get; init; }

    /// <summary>Whether a trial that is sure and on time could tell it nothing, as it neither learns nor is in doubt.</summary>
    public bool IsSettled { get; init; }

    /// <summary>Whether nothing may be selected.</summary>
    public bool Withholds { get; init; }

    /// <summary>Whether no look may be selected in a flicker with no break, as what was learnt there may be a rhythm.</summary>
    public bool WithholdsLooks { get; init; }

    /// <summary>The number of cued trials that it needs before it can be trusted.</summary>
    public int CuesWanted { get; init; }

    /// <inheritdoc cref="CueSchedule.Calibrates" />
    public bool Calibrates { get; init; }

    /// <summary>Why the last trials selected nothing.</summary>
    public Diagnosis? Diagnosis { get; init; }
}
