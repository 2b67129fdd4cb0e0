using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Response.Locked;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Tests.Response;

public sealed class ResponseStepTests
{
    private static readonly Paradigm Keypad = Sessions.BuiltIn("keypad12", 3);

    [Theory]
    [InlineData(0.996)]
    [InlineData(1.003)]
    public void The_clock_search_finds_a_stimulus_that_runs_fast_or_slow(double ratio)
    {
        Paradigm believed = Keypad with
        {
            Targets = [.. Keypad.Targets.Select(target => target with { FrequencyHz = target.FrequencyHz / ratio })],
        };
        TrialSet set = (SimulatedRecording.Make(Keypad, 1) with { Frames = [] }).Cut(believed);
        var (trials, whitener) = WeightedTrial.Prepare(SetupOf(believed), new Training(set.Trials), first: 16);
        var search = new ClockSearch(SetupOf(believed));

        search.EvidenceIn(trials, whitener).CopyTo(search.Evidence, 0);

        Assert.Equal(ratio, search.Ratio, 0.001);
    }

    [Fact]
    public void A_missed_refresh_delays_the_rise_that_was_due_in_it()
    {
        Paradigm paradigm = BuiltInParadigms.Get("phase6");
        var epoch = new Epoch(1, 0, 100, 240);
        epoch.FrameList.AddRange(Enumerable.Range(0, 24).Where(index => index != 13)
            .Select(index => new Core.Recordings.Frame(index, (index == 12 ? 13 : index) / 60.0, 60)));

        Assert.Equal([24, 52, 72], Peaks(Trains(paradigm, epoch, 240).Rises(0, 80)));
    }

    [Fact]
    public void Light_that_was_planned_ahead_is_replaced_by_what_the_log_shows()
    {
        var epoch = new Epoch(1, 0, 100, 250);
        epoch.FrameList.AddRange(Enumerable.Range(0, 24).Where(index => index is not (7 or 15))
            .Select(index => new Core.Recordings.Frame(index, (index is 6 or 14 ? index + 1 : index) / 60.0, 60)));
        var planning = new EventTrains(Keypad, 0, new LagGrid(SetupOf(Keypad)), 120);
        EventTrains logged = Trains(Keypad, epoch, 250);

        for (int count = 1; count <= 100; count++)
        {
            planning.Extend(epoch, count, ahead: 10);
        }

        Assert.Equal(logged.Rises(0, 80).ToArray(), planning.Rises(0, 80).ToArray(), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.Equal(logged.Falls(0, 80).ToArray(), planning.Falls(0, 80).ToArray(), (a, b) => Math.Abs(a - b) < 1e-6);
        Assert.NotEqual(logged.Falls(90, 15).ToArray(), planning.Falls(90, 15).ToArray());
    }

    [Fact]
    public void Continuous_light_changes_between_frames()
    {
        Paradigm paradigm = Keypad with { Targets = [new("a", "a", 13), new("b", "b", 17)] };

        EventTrains trains = Trains(paradigm, new Epoch(1, 0, 100, 260), 260);

        Assert.Equal([20, 40, 60], Peaks(trains.Rises(0, 75)));
        Assert.Equal([10, 30, 50, 70], Peaks(trains.Falls(0, 75)));
    }

    [Fact]
    public void The_lagged_covariance_is_the_plain_sum_over_clean_samples()
    {
        var random = new Random(1);
        var eeg = new Dense<float>([.. Enumerable.Range(0, 120).Select(_ => random.NextSingle() - 0.5f)], 2, 60);
        int[] clean = [.. Enumerable.Range(3, 57).Where(n => n is < 20 or > 30)];
        float[] weights = [.. Enumerable.Range(0, 60).Select(n => clean.Contains(n) ? 1f : 0)];

        Dense<double> covariance = LaggedCovariance.Of([new WeightedTrial(null!, null, eeg, weights)], order: 3).Values;

        for (int entry = 0; entry < 64; entry++)
        {
            var (i, j) = Math.DivRem(entry, 8);
            Assert.Equal(clean.Average(n => eeg[i % 2, n - (i / 2)] * eeg[j % 2, n - (j / 2)]), covariance[i, j], 1e-6);
        }
    }

    private static DecoderSetup SetupOf(Paradigm paradigm, double rateHz = 250) =>
        new(paradigm, ["Oz"], rateHz, 1, DecoderOptions.Defaults);

    private static EventTrains Trains(Paradigm paradigm, Epoch epoch, double rateHz)
    {
        var trains = new EventTrains(paradigm, 0, new LagGrid(SetupOf(paradigm, rateHz)), 100);
        trains.Extend(epoch, 100);
        return trains;
    }

    private static int[] Peaks(ReadOnlySpan<float> train)
    {
        float[] x = train.ToArray();
        return [.. Enumerable.Range(1, x.Length - 2).Where(n => x[n] > x.Max() / 2 && x[n] > x[n - 1] && x[n] >= x[n + 1])];
    }
}
