using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;
using PhaseBci.Live.Spelling.Prediction;
using PhaseBci.Live.Tests.Simulation;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Tests.Runs;

/// <summary>Spelling that starts with no model, on the simulated subject.</summary>
public sealed class LearningSessionTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void With_no_model_it_explains_a_quick_check_and_then_types_for_a_searching_typist(bool selfPaced)
    {
        var plan = new SpellingPlan { Goal = "159*26704#38159*", SelfPaced = selfPaced, MostTrials = 24 };
        SubjectOptions person = Bench.Person with { IsIdealTypist = false };
        using var run = new LearningRun(SpellingBench.Keypad, plan, Speller.Plain, null, person: person);
        Scene? cued = null;
        run.Bench.EachFrame = () => cued ??= run.Bench.Run.Screen.Scene is { Cue: not null } scene ? scene : null;

        run.Spell();

        Selection first = run.Session.Score.Selections.First(made => made.Target is not null);

        // The keypad has no backspace, and one selection in fifty may be wrong.
        Assert.InRange(plan.Goal.Zip(run.Session.Text).Count(key => key.First == key.Second), 15, 16);
        Assert.Equal((SubjectLines.CheckPrompt.English, SubjectLines.CheckReason.English), (cued?.Instruction, cued?.Status));
        Assert.InRange(run.Trials.TakeWhile(trial => trial.Taught).Count(), 1, 2);
        Assert.InRange(first.OnsetSeconds + first.SelectionSeconds - run.Trials[0].OnsetS, 0, 10);
        Assert.InRange(run.Models.Current.Learnt().TrainingTrials, plan.Goal.Length / 2, run.Trials.Length);
    }

    [Fact]
    public void Self_paced_looks_that_were_cut_short_are_replayed_and_their_time_is_counted()
    {
        var plan = new SpellingPlan { Goal = "159*26704#38", SelfPaced = true, MostTrials = 12 };
        using var run = new LearningRun(SpellingBench.Keypad, plan, Speller.Plain, SpellingBench.Response.Value);
        int frames = 0;
        run.Bench.EachFrame = () =>
        {
            switch (++frames)
            {
                case 250 or 431 or 700:
                    run.Bench.Display.Events.Enqueue(StimulusEventKind.FocusLost);
                    break;
                case 560 or 620:
                    run.Bench.Orders.Enqueue(new Order(frames == 560 ? OrderKind.Pause : OrderKind.Resume));
                    break;
            }
        };

        run.Spell();

        Assert.InRange(run.Trials.Count(trial => double.IsFinite(trial.Look?.UntilSeconds ?? double.NaN)), 3, 4);
        double flickered = run.Bench.Frames.Count(frame => frame.Flickers) / 60.0;
        Assert.DoesNotContain(run.Trials, trial => trial.Taught);
        Assert.Equal(flickered, run.Session.Score.Record.Selections.Sum(trial => trial.ElapsedSeconds), tolerance: 0.3);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_rest_selects_nothing(bool selfPaced)
    {
        LearningRun? run = null;
        var plan = new SpellingPlan { SelfPaced = selfPaced, MostTrials = 60, Until = () => run!.Bench.SubjectHasFinished };
        using var owned = run = new LearningRun(
            SpellingBench.Keypad, plan, Speller.Plain, SpellingBench.Response.Value,
            person: Bench.Person with { Script = "159{rest 40}267" });

        run.Spell();

        Assert.Equal("159267", run.Session.Text);
    }

    [Fact]
    public void Backspaces_withdraw_what_the_selections_that_they_undo_taught()
    {
        Paradigm keyboard = BuiltInParadigms.Get("keyboard40");
        SubjectOptions person = Bench.Person with { Strength = 4 };
        Model model = Trainer.Train(
            RecordedTrials.Cut([SimulatedRecording.Make(keyboard, 1, person)], null, CancellationToken.None),
            new TrainingRequest { Stop = true },
            cancellation: TestContext.Current.CancellationToken);
        using var run = new LearningRun(
            keyboard, new SpellingPlan { MostTrials = 9 }, shown => new Speller(shown), model, "abc", person: person);
        int Typed() => run.Session.Score.Selections.Count(selection => selection.Target is not null);
        run.Session.Struck += _ => run.Bench.Want(Typed() < 3 ? "abc" : "axyz");

        run.Spell();

        double[] typed = [.. run.Session.Score.Selections.Where(one => one.Target is not null).Select(one => one.OnsetSeconds)];
        Assert.Equal([typed[2], typed[1]], run.Trials.SelectMany(trial => trial.Withdrawn ?? []));
    }

    [Fact]
    public void Phases_of_one_frequency_start_with_cued_trials_and_a_lag_that_may_have_changed_is_checked_by_more()
    {
        using var run =
            new LearningRun("phase6", new SpellingPlan { Goal = "12345654", Cues = true, MostTrials = 12 }, Speller.Plain);
        run.Session.Struck += _ =>
        {
            if (run.Session.Score.Selections.Count == 4)
            {
                run.Bench.Display.Events.Enqueue(StimulusEventKind.FocusLost);
            }
        };

        run.Spell();

        Assert.True(run.Session.ReachedGoal);
        // Two cued trials check the lag, and one that is not sure counts for half.
        Assert.Matches(@"^c{8}\.{4}c{2,4}\.{4}$", string.Concat(run.Trials.Select(trial => trial.Taught ? 'c' : '.')));
        Assert.Contains(run.Bench.Notes, note => note.Contains("lag may have changed", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("phase6")]
    [InlineData("keyboard40")]
    public void A_shadow_gets_the_cues_priors_corrections_and_changes_of_lag_and_so_learns_what_its_twin_does(string paradigm)
    {
        var plan = new SpellingPlan { MostTrials = 12 };
        using var run = new LearningRun(paradigm, plan, shown => new Speller(shown, Vocabulary.Load()), "i am");
        LoadedModel first = run.Models.Current;
        var twin = new LoadedModel(first.Model, null, run.Bench.Paradigm, run.Bench.Signal, first.Prepared.Options);
        run.Models.Accept(new Delivery(OrderKind.Shadow, twin));
        run.Session.Struck += stroke =>
        {
            if (stroke.Trial.Text is [_, ..] && !run.Trials.Any(trial => trial.LagMayHaveChanged))
            {
                run.Bench.Want("jjjjjjjjjjjj");
                run.Bench.Display.Events.Enqueue(StimulusEventKind.FocusLost);
            }
        };

        run.Spell();
        run.Models.Finish();

        Assert.Contains(run.Trials, trial => trial.Withdrawn is not null);
        Assert.Contains(run.Trials, trial => trial.LagMayHaveChanged);
        Assert.Equal(new ShadowStatus("response", 12, 12), run.Models.Agreement);
        Assert.Equal(first.Learnt().Id, twin.Learnt().Id);
    }

    [Theory]
    [InlineData("keypad12")]
    [InlineData("phase6")]
    public void A_trial_that_is_decided_just_as_the_signal_is_lost_is_journalled_since_it_is_learnt_from(string paradigm)
    {
        using var run = new LearningRun(paradigm, new SpellingPlan { Goal = "1234", MostTrials = 8 }, Speller.Plain);
        double? lostSeconds = null;
        bool wasOpen = false;
        run.Bench.EachFrame = () => run.Bench.SignalIsLost = run.Bench.NowSeconds - lostSeconds < 0.1;
        run.Bench.Run.Samples.Took += _ =>
        {
            bool isOpen = run.Bench.Run.Decoder.OpenTrials > 0;
            lostSeconds ??= wasOpen && !isOpen ? run.Bench.NowSeconds : null;
            wasOpen = isOpen;
            run.Bench.EachFrame();
        };

        run.Spell();

        Assert.InRange(run.Trials[0].OnsetS, 0, Assert.NotNull(lostSeconds));
    }

    [Fact]
    public void Samples_that_gathered_while_decoding_was_held_up_are_decided_with_their_frames()
    {
        using var run = new LearningRun("keypad12", new SpellingPlan { Goal = "1234", MostTrials = 6 }, Speller.Plain);
        bool wasHeld = false;
        run.Bench.Run.Samples.Took += _ =>
        {
            if (!wasHeld && run.Bench.FlickeredSeconds > 0.3)
            {
                wasHeld = true;
                Array.ForEach(new int[240], _ => run.Bench.Wait());
            }
        };

        run.Spell();

        Assert.True(wasHeld);
    }

    [Fact]
    public void A_key_that_is_taken_back_twice_running_brings_two_marked_keys()
    {
        Paradigm keyboard = BuiltInParadigms.Get("keyboard40");
        using var run = new LearningRun(
            keyboard, new SpellingPlan { MostTrials = 6 }, shown => new Speller(shown), SimulatedRun.Calibrate(Bench.Person.Seed),
            "y", person: Bench.Person);
        run.Session.Struck += _ => run.Bench.Want(run.Session.Score.Selections.Count == 2 ? "y" : "ho");

        run.Spell();

        Assert.Matches(@"^\.{4}cc\.{2}$", string.Concat(run.Trials.Select(trial => trial.Taught ? 'c' : '.')));
        Assert.Equal("ho", run.Session.Text);
    }
}
