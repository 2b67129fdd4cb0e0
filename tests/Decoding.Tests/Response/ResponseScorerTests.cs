using System.Numerics.Tensors;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Tests.Response;

public sealed class ResponseScorerTests
{
    private static readonly Paradigm Five = Sessions.BuiltIn("frequency5", 2);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Samples_and_frames_may_arrive_piecemeal_and_nothing_is_allocated(bool locked)
    {
        var (scorer, setup) = Session(locked).Scorer(1.5);
        Epoch epoch = Session(locked, 1).Trials[0].Epoch;
        double[] atOnce = Scores(scorer, epoch, setup.WindowEnd), whole = new double[5], piecemeal = new double[5];
        scorer.Reset();
        for (int samples = 1; samples <= setup.WindowEnd; samples++)
        {
            scorer.Score(epoch, samples, whole);
        }

        Frame[] frames = [.. epoch.Frames];
        epoch.FrameList.Clear();

        long before = GC.GetAllocatedBytesForCurrentThread();
        scorer.Reset();
        for (int samples = 1; samples <= setup.WindowEnd; samples++)
        {
            double known = epoch.FirstSampleSeconds + ((samples - 1) * epoch.PeriodSeconds) - Epoch.FrameDelaySeconds;
            while (frames[epoch.FrameList.Count].ShownSeconds <= known)
            {
                epoch.FrameList.Add(frames[epoch.FrameList.Count]);
            }

            epoch.Length = samples;
            scorer.Score(epoch, samples, piecemeal);
        }

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(whole, piecemeal);
        Assert.True(whole.Max() > 5);

        // Other steps only round differently.
        Assert.All(atOnce.Zip(whole), scores => Assert.Equal(scores.First, scores.Second, 1e-4));
    }

    [Fact]
    public void Samples_that_were_prepared_count_toward_the_first_score()
    {
        var scorer = (IFlickerScorer)Session(locked: true).Scorer(1.5).Scorer;
        Epoch epoch = Session(locked: true, 1).Trials[0].Epoch;
        double[] atOnce = Scores(scorer, epoch, 100), prepared = new double[5];

        scorer.Reset();
        scorer.Prepare(epoch, 40);
        scorer.Prepare(epoch, 90);
        scorer.Renew(new double[5]);
        scorer.Score(epoch, 100, prepared);

        Assert.Equal(atOnce, prepared);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Rejected_samples_add_no_evidence_and_an_artefact_next_to_none(bool locked)
    {
        var (scorer, _) = Session(locked).Scorer(1.5);
        Epoch rejected = Session(locked, 1).Trials[0].Epoch, wild = Session(locked, 1).Trials[0].Epoch;
        var random = new Random(1);
        for (int n = 200; n < 300; n++)
        {
            rejected.Set(n, new float[rejected.Channels], rejected: true);
            wild.Set(n, [.. Enumerable.Range(0, wild.Channels).Select(_ => 500 * (random.NextSingle() - 0.5f))], rejected: false);
        }

        double[] before = Scores(scorer, rejected, 200);

        Assert.Equal(before, Scores(scorer, rejected, 300));
        Assert.All(before.Zip(Scores(scorer, wild, 300)), pair => Assert.Equal(pair.First, pair.Second, 2.0));
    }

    [Theory]
    [InlineData(true, 1e-7f)]
    [InlineData(true, 1e7f)]
    [InlineData(false, 1e-7f)]
    [InlineData(false, 1e7f)]
    public void The_scale_of_the_data_changes_no_score(bool locked, float scale)
    {
        TrialSet plain = Session(locked);
        TrialSet scaled = Changed(Session(locked), (_, _, row) => TensorPrimitives.Multiply(row, scale, row));

        double[] expected = Scores(plain.Scorer(1).Scorer, plain.Trials[0].Epoch, 250);

        Assert.All(expected.Zip(Scores(scaled.Scorer(1).Scorer, scaled.Trials[0].Epoch, 250)), pair =>
            Assert.Equal(pair.First, pair.Second, 0.1));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_flat_channel_a_copied_one_and_a_wild_calibration_trial_do_no_harm(bool locked)
    {
        // Pz goes flat and PO8 copies PO7, which loses little response; the wild trial hits Oz, which must not be lost.
        TrialSet Faulty(int session) => Changed(Session(locked, session), (epoch, channel, row) =>
        {
            (channel == 7 ? epoch.Row(6) : row).CopyTo(row);
            TensorPrimitives.Multiply(row, channel == 8 ? 0 : 1, row);
        });
        TrialSet training = Faulty(0);
        TensorPrimitives.Multiply(training.Trials[3].Epoch.Row(0), 300, training.Trials[3].Epoch.Row(0));

        var (scorer, setup) = training.Scorer(1.8);

        Assert.All(Faulty(1).Trials, trial => Assert.Equal(trial.Gaze.Target, Leader(scorer, trial.Epoch, setup.WindowEnd)));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_window_may_start_anywhere_in_the_flicker(bool logged)
    {
        var (scorer, setup) = Session(locked: true).Scorer(1.2);
        Recording looks = SimulatedRecording.Continuous(
            Five, [.. Enumerable.Range(0, 10).Select(look => (Gaze.At(look % 5), 2.537))], new() { Session = 1, Strength = 2 });
        Marker[] settled = [.. looks.Events.Select(look => look with { Seconds = look.Seconds + 0.6 })];
        TrialSet windows = (looks with { Events = settled, Frames = [] }).Cut();

        Assert.All(windows.Trials, window =>
        {
            window.Epoch.FlickeredSeconds = window.OnsetSeconds - looks.Events[0].Seconds;
            window.Epoch.FrameList.AddRange(looks.Frames
                .Where(frame => logged && frame.ShownSeconds > window.OnsetSeconds - 0.02)
                .Select(frame => frame with { ShownSeconds = frame.ShownSeconds - window.OnsetSeconds }));
            double[] scores = Scores(scorer, window.Epoch, setup.WindowEnd);
            Assert.Equal(window.Gaze.Target, Array.IndexOf(scores, scores.Max()));
            Assert.True(scores.Max() > 0);
        });
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Calibration_without_a_signal_is_refused(bool locked) => Assert.Contains(
        "usable EEG",
        Assert.Throws<InputException>(() => Changed(Session(locked), (_, _, row) => row.Clear()).Scorer(1)).Message,
        StringComparison.Ordinal);

    [Theory]
    [InlineData("phase6", true, false)]
    [InlineData("phase6", false, true)]
    [InlineData("checkerboard", true, true)]
    public void Targets_of_one_timing_cannot_be_told_apart(string name, bool locked, bool refused) => Assert.Equal(
        refused, DecoderLookup.Find("response")
            .WhyUnsuitable(BuiltInParadigms.Get(name) with { PhaseLocked = locked }) is not null);

    private static TrialSet Session(bool locked, int number = 0) =>
        SimulatedRecording.Make(Five with { PhaseLocked = locked }, 2, new() { Session = number, Strength = 2 }).Cut();

    private static TrialSet Changed(TrialSet set, Action<Epoch, int, Span<float>> change)
    {
        foreach (Trial trial in set.Trials)
        {
            for (int channel = 0; channel < trial.Epoch.Channels; channel++)
            {
                change(trial.Epoch, channel, trial.Epoch.Row(channel));
            }
        }

        return set;
    }

    private static int Leader(IScorer scorer, Epoch epoch, int samples) =>
        TensorPrimitives.IndexOfMax<double>(Scores(scorer, epoch, samples));

    private static double[] Scores(IScorer scorer, Epoch epoch, int samples)
    {
        var scores = new double[5];
        scorer.Reset();
        scorer.Score(epoch, samples, scores);
        return scores;
    }
}
