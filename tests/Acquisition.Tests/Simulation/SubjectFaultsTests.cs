using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Tests.Simulation;

public class SubjectFaultsTests
{
    private static readonly Paradigm Phases = BuiltInParadigms.Get("phase6") with { Trial = new() { StimulusSeconds = 1 } };

    [Fact]
    public void Drift_changes_the_true_rate_and_not_the_declared_one()
    {
        Recording recording = Make(new() { Faults = new() { DriftShare = 0.001 } });
        double[] seconds = Trace.Of(recording).Seconds;
        Assert.Equal(250, recording.Signal.SampleRateHz);
        Assert.Equal(250.25, (seconds.Length - 1) / (seconds[^1] - seconds[0]), 6);
    }

    [Fact]
    public void Loss_takes_whole_packets_and_leaves_the_others_as_they_were()
    {
        Trace whole = Trace.Of(Make(new()));
        Trace lossy = Trace.Of(Make(new() { Faults = new() { LossShare = 0.1 } }));
        Assert.InRange((double)lossy.Values.Length / whole.Values.Length, 0.87, 0.93);
        Assert.Subset(whole.Seconds.Zip(whole.Values).ToHashSet(), lossy.Seconds.Zip(lossy.Values).ToHashSet());
        Assert.All(Steps(lossy), step => Assert.Equal(1, Math.Round(step * 250) % 10));
    }

    [Fact]
    public void A_disconnection_is_one_gap()
    {
        Trace trace = Trace.Of(Make(new() { Faults = new() { DisconnectAtSeconds = 4, DisconnectedSeconds = 3 } }));
        Assert.Equal(3, Assert.Single(Steps(trace), step => step > 0.005), 0.01);
        Assert.Empty(trace.Between(1004.01, 1006.99).Values);
    }

    [Fact]
    public void A_loose_electrode_has_mains_and_no_response_and_spares_the_others()
    {
        var loose = new SubjectOptions { Faults = new() { LooseElectrode = "oz" } };
        Assert.True(Trace.Of(Make(loose)).PowerNear(50) > 1000 * Trace.Of(Make(new())).PowerNear(50));
        Assert.All(Trace.Evoked(Make, loose).Values, value => Assert.Equal(0, value));
        Assert.Equal(Trace.Of(Make(new()), 1).Values, Trace.Of(Make(loose), 1).Values);
    }

    [Fact]
    public void The_photodiode_shows_the_display_s_lag() =>
        Assert.All(Lags(new() { DisplayLagSeconds = 0.0237 }), lag => Assert.Equal(0.0237, lag, 0.0005));

    [Fact]
    public void The_display_s_lag_delays_the_response_as_much()
    {
        Trace prompt = Trace.Evoked(Make).Between(1003, 1003.7);
        Trace late = Trace.Evoked(Make, new() { DisplayLagSeconds = 0.02 }).Between(1003.02, 1003.72);
        Assert.Equal(0.02, (prompt.At(10) / late.At(10)).Phase / (Math.Tau * 10), 0.001);
    }

    [Fact]
    public void Jitter_moves_each_flicker_away_from_its_marker()
    {
        double[] lags = Lags(new() { Faults = new() { JitterSeconds = 0.04 } });
        Assert.All(lags, lag => Assert.InRange(lag, -0.0005, 0.0405));
        Assert.True(lags.Max() - lags.Min() > 0.025);
    }

    private static Recording Make(SubjectOptions options) => SimulatedRecording.Make(Phases, 2, options);

    private static IEnumerable<double> Steps(Trace trace) =>
        trace.Seconds.Skip(1).Zip(trace.Seconds, (after, before) => after - before);

    private static double[] Lags(SubjectOptions options)
    {
        Recording recording = Make(options with { Photodiode = true });
        Assert.Equal("Photodiode", recording.Signal.Channels[9].Label);
        Trace light = Trace.Of(recording, 9);
        return
        [
            .. recording.Events.Select(onset =>
            {
                Trace edge = light.Between(onset.Seconds - 0.05, onset.Seconds + 0.2);
                int lit = Array.FindIndex(edge.Values, value => value > 500);
                double samplesEarlier = (edge.Values[lit] - 500) / (edge.Values[lit] - edge.Values[lit - 1]);
                return edge.Seconds[lit] - (samplesEarlier / 250) - onset.Seconds;
            }),
        ];
    }
}
