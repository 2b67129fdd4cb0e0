namespace PhaseBci.Acquisition.Simulation;

/// <summary>Decides which samples never leave the simulated amplifier.</summary>
internal sealed class PacketLoss(SubjectOptions options, double startSeconds)
{
    private const double PacketSeconds = 0.04;

    private readonly RandomStream _random = RandomStream.OfSession(options, nameof(PacketLoss));
    private readonly int _packetSamples =
        options.Faults.BurstSamples > 1 ? options.Faults.BurstSamples : (int)Math.Ceiling(PacketSeconds * options.SampleRateHz);

    private long _samples;
    private bool _lost;

    public bool IsDisconnected(double seconds) =>
        seconds - startSeconds - options.Faults.DisconnectAtSeconds is >= 0 and var since
        && since < options.Faults.DisconnectedSeconds;

    /// <summary>Asked once for every sample, in order.</summary>
    public bool Loses(double seconds)
    {
        _lost = _samples++ % _packetSamples == 0 ? _random.Chance(options.Faults.LossShare) : _lost;
        return _lost || IsDisconnected(seconds);
    }
}
