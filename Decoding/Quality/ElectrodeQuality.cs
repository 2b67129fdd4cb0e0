namespace PhaseBci.Decoding.Quality;

/// <summary>How one column of a signal looks.</summary>
/// <param name="Name">Its name, as models and paradigms use it.</param>
/// <param name="State">The verdict.</param>
/// <param name="RmsMicrovolts">Its strength from 4 to 40 Hz.</param>
/// <param name="CopyOf">The name of the channel that it repeats, if it does.</param>
[Experimental("PHASEBCI")]
public readonly record struct ElectrodeQuality(string Name, ElectrodeState State, double RmsMicrovolts, string? CopyOf = null)
{
    /// <summary>The verdict in a word or three.</summary>
    public string Words => State switch
    {
        ElectrodeState.Unknown => "waiting",
        ElectrodeState.Good => "good",
        ElectrodeState.NotEeg => "not EEG",
        ElectrodeState.Missing => "no values",
        ElectrodeState.Railed => "railed",
        ElectrodeState.Flat => "flat",
        ElectrodeState.Copy => $"copy of {CopyOf}",
        ElectrodeState.Mains50 => "mains 50 Hz",
        ElectrodeState.Mains60 => "mains 60 Hz",
        _ => "noisy",
    };
}
