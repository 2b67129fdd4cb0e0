using static PhaseBci.Acquisition.Simulation.SubjectOptions;

namespace PhaseBci.Acquisition.Simulation;

/// <summary>What goes wrong in a simulated session. Times count from the first sample.</summary>
[Experimental("PHASEBCI")]
public sealed record SubjectFaults
{
    /// <summary>Samples are delivered so many at a time and stamped on delivery, 10 µs apart. One means true stamps.</summary>
    public int BurstSamples { get; init; } = 1;

    /// <summary>By what share the true sample rate exceeds the declared one; 0.001 is 0.1 %.</summary>
    public double DriftShare { get; init; }

    /// <summary>The share of packets that never arrive.</summary>
    public double LossShare { get; init; }

    /// <summary>When the amplifier's stream goes away, if it does.</summary>
    public double? DisconnectAtSeconds { get; init; }

    /// <summary>How long it stays away.</summary>
    public double DisconnectedSeconds { get; init; } = 5;

    /// <summary>The label of an electrode that has lost contact: it picks up mains and jumps, and no EEG.</summary>
    public string? LooseElectrode { get; init; }

    /// <summary>Each flicker appears later than its marker and frame log say, by a random time of up to this.</summary>
    public double JitterSeconds { get; init; }

    internal void Check()
    {
        Require(BurstSamples, 1, 10_000, "number of samples in a burst");
        Require(DriftShare, -0.5, 0.5, "drift");
        Require(LossShare, 0, 0.9, "share of lost packets");
        Require(DisconnectAtSeconds ?? 0, 0, 1e6, "time of disconnection in seconds");
        Require(DisconnectedSeconds, 0, 1e6, "length of disconnection in seconds");
        Require(JitterSeconds, 0, 0.2, "jitter in seconds");
    }
}
