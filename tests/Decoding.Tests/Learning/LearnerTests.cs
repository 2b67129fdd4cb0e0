using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Deciding;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Learning;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Looks;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Numerics;
using PhaseBci.Decoding.Tests.Epochs;
using PhaseBci.Decoding.Tests.Response;

namespace PhaseBci.Decoding.Tests.Learning;

/// <summary>How learning behaves, on tones in noise and with eyes that are still.</summary>
public sealed class LearnerTests
{
    private static readonly Paradigm Keys = Session.FourKeys with { Trial = Session.FourKeys.Trial with { RestMarker = null } };
    private static readonly TrainingRequest Stopping = new() { Stop = true, Gaze = GazeRule.Still };
    private static readonly DecodingOptions Adapting = new() { Adapt = true, Gaze = GazeRule.Still };
    private static readonly Session Tones = Session.Make(blocks: 8, paradigm: Keys);
    private static readonly double HalfWay = Tones.Events[16].Seconds - 0.4;

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void It_is_right_from_the_first_trial_and_grows_quicker(bool phaseLocked)
    {
        Selection[] made = Decode(Tones with { Paradigm = Keys with { PhaseLocked = phaseLocked } });

        Assert.Equal(Tones.Targets, made.Select(selection => selection.Target));
        Assert.InRange(made[^8..].Average(selection => selection.SelectionSeconds), 0, 0.7 * made[0].SelectionSeconds);
    }

    [Fact]
    public void An_evaluation_and_a_replay_do_the_same_arithmetic() => Assert.Equal(
        Decode(Tones),
        Tones.Recording.Cut(Keys).Evaluate(Stopping, new() { CuedTrials = 0 }).Outcomes.Select(one => one.Selection));

    [Fact]
    public void A_recording_that_is_cut_off_gives_the_same_earlier_selections() =>
        Assert.Equal(Decode(Tones)[..16], Decode(Tones.Lose(HalfWay, double.MaxValue)));

    [Fact]
    public void The_labels_of_uncued_trials_change_nothing()
    {
        TrialSet set = Tones.Recording.Cut(Keys);
        TrialSet shuffled = set with
        {
            Trials =
                [.. set.Trials.Select((trial, index) => index < 4 ? trial : trial with { Gaze = Gaze.At(index * 7 / 3 % 4) })],
        };

        Assert.Equal(Selections(set), Selections(shuffled));

        static IEnumerable<Selection> Selections(TrialSet trials) =>
            trials.Evaluate(Stopping, new() { CuedTrials = 4 }).Outcomes.Select(outcome => outcome.Selection);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Withdrawn_trials_leave_nothing_of_their_response(bool phaseLocked)
    {
        Session session = Tones with { Paradigm = Keys with { PhaseLocked = phaseLocked } };
        PreparedModel model = Run(session);
        string sums = phaseLocked ? "belief-shared" : "belief-segments";
        float learnt = model.Learnt()!.Fits[^1].Decoder.Get(sums).Max();

        Array.ForEach(session.Events, trial => model.Withdraw(trial.Seconds));

        Assert.Equal(0, model.Learnt()!.Fits[^1].Decoder.Get(sums).Max(Math.Abs), 1e-4 * learnt);
        Assert.Equal(0, model.Updates!.AwaitGuard().Kept.Belief.Trials, 1e-6);
    }

    [Fact]
    public void Only_so_many_looks_are_kept_and_an_older_one_is_taken_out()
    {
        var belief = new ListingBelief();
        var trainer = new BeliefTrainer(belief, Keys, isTested: true);
        foreach (int trial in Enumerable.Range(0, BeliefTrainer.MostLooks + 2))
        {
            trainer.Teach(new DecidedEpoch(trial, null!, 0, [1, 0, 0, 0]) { Arrival = trial });
        }

        Array.ForEach([1, 7, 7], onset => trainer.Withdraw(onset));

        Assert.Equal([0, 1, 7], belief.Withdrawn);
    }

    [Fact]
    public void When_the_cap_turns_it_is_never_confidently_wrong_and_finds_the_person_again()
    {
        // In this order the response's pattern is at right angles to what it was.
        int[] order = [3, 0, 5, 2, 4, 1];
        Session turned = Tones.Change((seconds, channel, sample) => sample[seconds < HalfWay ? channel : order[channel]]);

        ReplayResult result = Replay.Decode(turned.Recording, Untaught(turned), Adapting, null, Sessions.Cancellation);

        // The cap turns 33 s after the first sample, which is 133 s on the recording's clock.
        Assert.Matches(@"^At [34]\d\.0 s.*no longer fits", Assert.Single(result.Warnings));
        Assert.DoesNotContain(
            result.Selections.Zip(turned.Targets),
            pair => pair.First is { Target: int target, Confidence: > 0.9 } && target != pair.Second);
        Assert.Equal(turned.Targets[^8..], result.Selections.TakeLast(8).Select(selection => selection.Target));
    }

    [Fact]
    public void A_person_who_looks_away_for_a_while_costs_nothing_that_was_learnt()
    {
        Session away = Session.Make(blocks: 8, microvolts: 0, paradigm: Keys);
        Session paused = Tones with
        {
            Samples =
                [.. Tones.Samples.Select((sample, n) => Tones.Seconds[n] - HalfWay is > 0 and < 16 ? away.Samples[n] : sample)],
        };

        Selection[] made = Decode(paused, null, Adapting with { Gaze = GazeRule.Moving });

        Assert.All(made[19..24], selection => Assert.Null(selection.Target));
        Assert.Equal(Tones.Targets[24..], made[24..].Select(selection => selection.Target));
        Assert.InRange(Run(paused, GazeRule.Moving).Updates!.AwaitGuard().Kept.Belief.Trials, 20, 25);
    }

    [Theory]
    [InlineData(3, 1)]
    [InlineData(1, 6)]
    public void It_follows_a_louder_room_and_an_electrode_that_worsens(double room, double electrode)
    {
        var random = new Random(1);
        Session noisy = Tones.Change((seconds, channel, sample) => sample[channel] + (seconds < HalfWay ? 0
            : (6 * (room - 1) * Math.Sin(1000 * seconds * seconds))
                + (channel == 1 ? 10 * (electrode - 1) * (random.NextDouble() - 0.5) : 0)));

        Assert.Equal(noisy.Targets, Decode(noisy).Select(selection => selection.Target));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void What_it_has_learnt_is_a_model_that_goes_on_with_or_without_learning(bool phaseLocked)
    {
        Paradigm paradigm = Keys with { PhaseLocked = phaseLocked };
        Model learnt = ModelFile.FromBytes(ModelFile.ToBytes(Run(Tones with { Paradigm = paradigm }).Learnt()!), "learnt");
        Session next = Session.Make(blocks: 1, seed: 2, paradigm: paradigm);

        Assert.Equal(32, learnt.TrainingTrials);
        Assert.All([Decode(next, learnt), Decode(next, learnt, Adapting with { Adapt = false })], made =>
        {
            Assert.Equal(next.Targets, made.Select(selection => selection.Target));
            Assert.InRange(made[0].SelectionSeconds, 0, 0.9);
        });
    }

    [Theory]
    [InlineData(true, 0.5)]
    [InlineData(false, 0.65)]
    public void A_model_that_keeps_no_belief_as_in_version_1_is_a_head_start(bool phaseLocked, double mostShareOfTime)
    {
        Paradigm paradigm = Keys with { PhaseLocked = phaseLocked };
        Model old = Trainer.Train(Tones.Recording.Cut(paradigm), Stopping, validate: false, null, Sessions.Cancellation);
        Session next = Session.Make(blocks: 2, seed: 2, paradigm: paradigm);

        Selection[] made = Decode(next, old);

        Assert.False(old.Fits[^1].Decoder.Has("belief-trials"));
        Assert.Equal(next.Targets, made.Select(selection => selection.Target));
        Assert.InRange(made[0].SelectionSeconds, 0, mostShareOfTime * Decode(next)[0].SelectionSeconds);
    }

    [Fact]
    public void The_habits_of_the_eyes_are_kept_in_the_model()
    {
        Model learnt = ModelFile.FromBytes(ModelFile.ToBytes(Run(Tones, GazeRule.Moving).Learnt()!), "learnt");

        Assert.InRange(GazeHabits.Load(learnt.Fits[^1].Stopping).GlanceShare, 0, default(GazeHabits).GlanceShare / 3);
    }

    [Fact]
    public void A_flat_signal_selects_nothing_and_harms_nothing()
    {
        Session late = Tones.Change((seconds, channel, sample) => seconds < HalfWay ? 0 : sample[channel]);

        Selection[] made = Decode(late);

        Assert.All(made[..16], selection => Assert.Null(selection.Target));
        Assert.Equal(late.Targets[20..], made[20..].Select(selection => selection.Target));
    }

    [Fact]
    public void A_decoder_that_cannot_learn_is_refused()
    {
        Model cca = Trainer.Uncalibrated(Keys, Tones.Signal, new() { Decoder = "cca" });

        Assert.Contains(
            "cannot learn", Assert.Throws<InputException>(() => Decode(Tones, cca)).Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void A_step_allocates_nothing(bool phaseLocked)
    {
        Paradigm paradigm = Keys with { PhaseLocked = phaseLocked };
        Model learnt = Run(Tones with { Paradigm = paradigm }).Learnt()!;
        GazeDecider decider = Deciders.Learning(learnt, learnt.Terms(GazeRule.Moving));
        Epoch rest = Session.Make(blocks: 1, microvolts: 0, paradigm: paradigm).Recording.Cut(paradigm).Trials[0].Epoch;
        decider.Decide(new Trial(rest, Gaze.Rest, 0, 0));
        decider.StartTrial();

        long before = GC.GetAllocatedBytesForCurrentThread();
        while (decider.NextCheckpoint < decider.WindowEnd && decider.Step(rest, 0) is null)
        {
        }

        Assert.Equal((0, decider.WindowEnd), (GC.GetAllocatedBytesForCurrentThread() - before, decider.NextCheckpoint));
    }

    [Theory]
    [InlineData("phase6", true, true)]
    [InlineData("keyboard40", false, false)]
    [InlineData("frequency5", false, false)]
    public void The_paradigm_says_whether_a_lag_can_pass_for_a_target(string name, bool needsCues, bool hidesLag)
    {
        var ambiguity = Ambiguity.Of(BuiltInParadigms.Get(name));

        Assert.Equal((needsCues, hidesLag), (ambiguity.NeedsCues, ambiguity.HidesLag));
    }

    private static Model Untaught(Session session) => Trainer.Untaught(session.Paradigm, session.Signal, Stopping);

    private static Selection[] Decode(Session session, Model? model = null, DecodingOptions? options = null) =>
        [.. Replay.Decode(session.Recording, model ?? Untaught(session), options ?? Adapting, null, Sessions.Cancellation)
            .Selections];

    private static PreparedModel Run(Session session, GazeRule gaze = GazeRule.Still)
    {
        var decoder = new OnlineDecoder(Untaught(session), session.Signal, Adapting with { Gaze = gaze });
        Array.ForEach(session.Events, trial => decoder.Begin(trial.Seconds));
        decoder.Add(session.Block(0, session.Samples.Length));
        return decoder.Current!;
    }

    private sealed class ListingBelief : IResponseBelief
    {
        public List<int> Withdrawn { get; } = [];

        public double Trials => 0;

        public IFlickerScorer Scorer() => throw new NotSupportedException();

        public Action Learn(Epoch epoch, int first, double[] shares) => () => Withdrawn.Add(first);

        public Dense<float> Whiten(Epoch epoch) => throw new NotSupportedException();

        public ILearningBelief Widened() => throw new NotSupportedException();
    }
}
