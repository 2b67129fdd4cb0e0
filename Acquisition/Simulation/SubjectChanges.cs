using static PhaseBci.Acquisition.Simulation.SubjectOptions;

namespace PhaseBci.Acquisition.Simulation;

/// <summary>What changes during a simulated session, unknown to the run. Times count from the first sample.</summary>
[Experimental("PHASEBCI")]
public sealed record SubjectChanges
{
    private const int MostChanges = 100;
    private const double LatestSeconds = 1e6;

    /// <summary>The display's lag in seconds, which starts at <see cref="SubjectOptions.DisplayLagSeconds"/>.</summary>
    public IReadOnlyList<Change> Lag { get; init; } = [];

    /// <summary>Attention, which starts at 1. At 0 there is no response, and as much alpha as at rest.</summary>
    public IReadOnlyList<Change> Attention { get; init; } = [];

    /// <summary>When the cap is put on anew, as on another day: a little out of place, and with other contacts.</summary>
    public IReadOnlyList<double> NewCapAtSeconds { get; init; } = [];

    internal void Check()
    {
        Require(Lag.Count + Attention.Count + NewCapAtSeconds.Count, 0, MostChanges, "number of changes");
        Check(Lag, LongestLagSeconds, "display lag in seconds");
        Check(Attention, 1, "attention");
        foreach (double seconds in NewCapAtSeconds)
        {
            Require(seconds, 0, LatestSeconds, "time of a new cap in seconds");
        }
    }

    private static void Check(IReadOnlyList<Change> changes, double most, string what)
    {
        foreach (Change change in changes)
        {
            Require(change.AtSeconds, 0, LatestSeconds, "time of a change in seconds");
            Require(change.OverSeconds, 0, LatestSeconds, "length of a change in seconds");
            Require(change.To, 0, most, what);
        }
    }
}
