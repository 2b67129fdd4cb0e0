namespace PhaseBci.Decoding.Decoders;

/// <summary>What can keep a model from selecting.</summary>
[Experimental("PHASEBCI")]
public enum Trouble
{
    NobodyLooks,
    StrongAlpha,

    /// <summary>Something electrical follows the screen, or sits on a target's frequency.</summary>
    Interference,
    OtherParadigm,
    WeakSignal,

    /// <summary>This and the next are found by a live run, and by no model.</summary>
    PoorElectrode,
    MissedFrames,
}

/// <summary>Why the last trials or looks selected nothing.</summary>
/// <param name="Trouble">The likeliest cause.</param>
/// <param name="Advice">That cause and what to do about it, in words for the operator.</param>
[Experimental("PHASEBCI")]
public sealed record Diagnosis(Trouble Trouble, string Advice);
