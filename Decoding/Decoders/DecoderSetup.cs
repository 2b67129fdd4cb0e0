using PhaseBci.Core.Paradigms;

namespace PhaseBci.Decoding.Decoders;

/// <summary>What a decoder is made for. It is the same when fitting and when loading.</summary>
/// <param name="Paradigm">The targets and their flicker.</param>
/// <param name="Channels">The labels of an epoch's channels.</param>
/// <param name="SampleRateHz">The nominal rate of an epoch, after any decimation.</param>
/// <param name="WindowSeconds">The longest window that the decoder will be asked about, counted from the latency.</param>
/// <param name="Options">The decoder's own options.</param>
public sealed record DecoderSetup(
    Paradigm Paradigm, IReadOnlyList<string> Channels, double SampleRateHz, double WindowSeconds, DecoderOptions Options)
{
    /// <summary>The number of targets.</summary>
    public int Targets => Paradigm.Targets.Count;

    /// <summary>The index of the window's first sample in an epoch.</summary>
    public int WindowStart => SamplesIn(Paradigm.Trial.LatencySeconds);

    /// <summary>The number of an epoch's samples that a decision at the end of the window may use.</summary>
    public int WindowEnd => SamplesIn(Paradigm.Trial.LatencySeconds + WindowSeconds);

    /// <summary>The number of samples in the whole window.</summary>
    public int WindowSamples => WindowEnd - WindowStart;

    /// <summary>The nearest whole number of samples.</summary>
    public int SamplesIn(double seconds) => (int)Math.Round(seconds * SampleRateHz);

    /// <summary>Which channel has this name; -1 if none has.</summary>
    internal int IndexOf(string channel) =>
        Channels.ToList().FindIndex(name => name.Equals(channel, StringComparison.OrdinalIgnoreCase));
}
