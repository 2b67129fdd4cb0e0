namespace PhaseBci.Core.Signals;

/// <summary>What a column is, as far as its label and type say.</summary>
[Experimental("PHASEBCI")]
public enum ChannelRole
{
    /// <summary>EEG, or nothing says otherwise.</summary>
    Electrode,

    /// <summary>Another input, such as EOG or an auxiliary socket. It is decoded only if it is asked for by name.</summary>
    Auxiliary,

    /// <summary>A trigger, counter, clock or photodiode. It may give the answer away, so it is never decoded.</summary>
    Technical,
}
