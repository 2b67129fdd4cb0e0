namespace PhaseBci.Decoding.Quality;

/// <summary>The verdict on one column of a signal. Where several apply, it is the first of the faults in this order.</summary>
[Experimental("PHASEBCI")]
public enum ElectrodeState
{
    /// <summary>Too few samples have come to say.</summary>
    Unknown,

    /// <summary>Nothing is wrong.</summary>
    Good,

    /// <summary>A trigger, a counter or another sensor.</summary>
    NotEeg,

    /// <summary>Most of its values are not numbers.</summary>
    Missing,

    /// <summary>It sits at the end of the amplifier's range, or keeps hitting it.</summary>
    Railed,

    /// <summary>It barely moves.</summary>
    Flat,

    /// <summary>It repeats another channel.</summary>
    Copy,

    /// <summary>Mains at 50 Hz is much stronger than its EEG.</summary>
    Mains50,

    /// <summary>Mains at 60 Hz is much stronger than its EEG.</summary>
    Mains60,

    /// <summary>It is far louder than EEG, or than the other electrodes.</summary>
    Noisy,
}
