using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Text;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Control;
using PhaseBci.Live.Resting;
using PhaseBci.Live.Spelling;
using PhaseBci.Live.Spelling.Boards;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Tests.Home;

public class RestTests
{
    [Fact]
    public void When_nobody_looks_a_word_of_help_comes_and_then_only_two_gentle_targets_flicker()
    {
        using Household home = Resident.AtHome("hi");
        Assert.True(home.Live(Story(), mostSeconds: 300));

        IEnumerable<Func<bool>> Story()
        {
            yield return () => home.Rig.SubjectHasFinished;
            (double lastSeconds, string quiet) = (home.Rig.NowSeconds, home.Scene.Status);
            Assert.Equal("", quiet);
            yield return () => home.Scene.Status != "";
            Assert.InRange(home.Session.Score.EmptyTrialsInARow, 1, 10);
            Assert.False(home.Rig.Run.IsResting);

            yield return () => home.Rig.Run is { IsResting: true, Phase: RunPhase.Flicker };
            Assert.InRange(home.Rig.NowSeconds - lastSeconds, 58, 70);
            Assert.Equal((true, 10, "hi"), (home.Scene.IsGentle, home.Scene.Dark.Count, home.Scene.Text));
            Assert.Equal(["wake", "call"], home.Scene.Labels.Where((_, key) => !home.Scene.Dark.Contains(key)));
        }
    }

    [Fact]
    public void The_operator_is_told_when_it_rests_and_when_it_wakes()
    {
        using Household home = Resident.AtHome("hi");

        Assert.True(home.Live(() => home.Speller.Text != "", mostSeconds: 120));

        Assert.Equal(
            ["The speller rests, and types nothing until it is woken.", "The speller is awake."],
            home.Rig.Notes.Where(note => note.StartsWith("The speller ", StringComparison.Ordinal)));
    }

    [Fact]
    public void The_line_for_nobody_looking_is_not_taken_for_a_rest() => Assert.All(Enum.GetValues<Language>(), language =>
    {
        string rest = HomeLines.Resting.In(language, "F8").Split('.')[0].Split(' ')[^1];
        Assert.DoesNotContain(rest, SubjectLines.NobodyLooks.In(language), StringComparison.OrdinalIgnoreCase);
    });

    [Fact]
    public void A_carer_s_pause_is_ended_by_gaze_alone_in_seconds_and_not_by_itself()
    {
        var trial = RestTrial.Of(Resident.Keypad, Resident.Today, Resident.Learnt.Value, restSeconds: 60, wakings: 5);

        Assert.Equal(0, trial.False);
        Assert.InRange(trial.WakeSeconds.Order().ElementAt(2), 0.5, 5);
    }

    [Theory]
    [InlineData(9)]
    [InlineData(12)]
    public void A_new_cap_is_learnt_before_the_first_rest_so_that_the_subject_can_end_it(int seed)
    {
        var person = new SubjectOptions { Seed = seed };
        CancellationToken stop = TestContext.Current.CancellationToken;
        TrialSet calibration = TrialSet.Cut([SimulatedRecording.Make(Resident.Keypad, 2, person)], Resident.Keypad, null, stop);
        Model yesterday = Trainer.Train(calibration, new() { Stop = true }, null, stop);
        SubjectOptions today = person with { Session = 1, Changes = new() { NewCapAtSeconds = [0] } };

        var trial = RestTrial.Of(Resident.Keypad, today, yesterday, restSeconds: 10, wakings: 3);

        // With yesterday's model as it was, these people give up after a minute.
        Assert.Equal(0, trial.False);
        Assert.InRange(trial.WakeSeconds.Order().ElementAt(1), 0.5, 50);
    }

    [Fact]
    public void A_subject_who_does_not_follow_the_check_keeps_their_model_and_the_carer_is_told()
    {
        using var home = new Household(Resident.Keypad, Resident.Today with { Strength = 0 }, Resident.Learnt.Value);

        Assert.True(home.Live(() => home.Rig.Run.IsResting, mostSeconds: 55));

        Assert.Equal(Resident.Learnt.Value.Id, home.Models.Current.Learnt().Id);
        Assert.Contains(home.Rig.Notes, note => note.Contains("may be unable to wake", StringComparison.Ordinal));
    }

    [Fact]
    public void Real_EEG_of_someone_at_rest_never_wakes_it_though_a_response_on_top_of_it_does()
    {
        Recording rest = RecordingFile.Open(SharedData.PathOf("rest/s00.edf"));
        var trial = RestTrial.Of(Resident.Keypad, Resident.Today, model: null, restSeconds: 180, wakings: 1, rest);

        Assert.Equal(0, trial.False);
        Assert.InRange(trial.WakeSeconds[0], 0.5, 30);
    }

    [Fact]
    public void The_model_in_use_learns_nothing_from_a_rest()
    {
        using Household home = Resident.AtHome();
        string? before = null;
        Assert.True(home.Live(Story(), mostSeconds: 120));
        Assert.Equal(before, home.Models.Current.Learnt().Id);

        IEnumerable<Func<bool>> Story()
        {
            yield return () => home.Rig.Run.IsResting;
            before = home.Models.Current.Learnt().Id;
            yield return home.After(10);
            home.Rig.Follow("{call}");
            yield return () => home.Call.Reason is not null;
        }
    }

    [Fact]
    public void A_rest_that_began_before_anything_was_learnt_can_be_ended_by_gaze()
    {
        using var home = new Household(Resident.Keypad, Resident.Today, model: null);
        Assert.True(home.Live(Story(), mostSeconds: 90));

        IEnumerable<Func<bool>> Story()
        {
            yield return () => home.Scene.Cue is not null;
            home.Rig.Orders.Enqueue(new Order(OrderKind.Pause));
            yield return () => home.Rig.Run.IsResting;
            Assert.True(home.Models.Current.Learnt().IsUntaught());
            home.Rig.Follow("~");
            yield return () => !home.Rig.Run.IsResting;
        }
    }

    [Fact]
    public void It_never_falls_by_itself_into_a_pause_that_only_a_carer_can_end()
    {
        using var home = new Household(Resident.Keypad, Resident.Today with { Strength = 0 }, model: null);
        Assert.False(home.Live(() => home.Rig.Run.IsResting && home.Scene.Notice is not null, mostSeconds: 90));
    }

    [Fact]
    public void Blank_keys_are_dark_and_are_never_cued()
    {
        Paradigm keyboard = BuiltInParadigms.Get("keyboard40");
        using var home = new Household(
            keyboard, Resident.Today, model: null, keys: new SpellerOptions { Board = BoardFile.Load("arrows") });
        HashSet<int> cued = [];
        Assert.True(home.Live(mostSeconds: 120, until: () =>
        {
            if (home.Scene is { FlickerId: > 0, IsGentle: false } scene)
            {
                Assert.Equal(scene.Labels.Index().Where(key => key.Item == "").Select(key => key.Index), scene.Dark.Order());
                cued.UnionWith(scene.Cue is { } cue ? [cue] : []);
                Assert.Empty(cued.Intersect(scene.Dark));
            }

            return home.Session.Score.Selections.Count > 0;
        }));
        Assert.NotEmpty(cued);
        Assert.InRange(home.Session.Scene.Dark.Count, 20, 39);
    }

    [Theory]
    [InlineData(3, 3, 0, 8, 1)]
    [InlineData(8, 8, 0, 3, 4)]
    [InlineData(3, 3, 0, 3, 1, 8, 2)]
    [InlineData(null, 3, 0, 3, 1)]
    [InlineData(null, 3, 0, 8, 5)]
    [InlineData(null, 3, 0, 5, 1, 8, 2)]
    public void It_takes_a_look_at_each_target_in_turn_and_the_first_says_what_is_meant(int? meant, params int[] targetsAndTimes)
    {
        var latch = new RestLock(new RestTargets(Wake: 3, Call: 8), looks: 2, patienceSeconds: 4);
        int?[] answers = [.. targetsAndTimes.Chunk(2).Select(look => latch.Take(look[0], look[1]))];

        Assert.Equal([.. answers.Skip(1).Select(_ => (int?)null), meant], answers);
    }

    [Theory]
    [InlineData("keyboard40")]
    [InlineData("keypad12")]
    [InlineData("frequency5")]
    public void The_two_targets_keep_out_of_the_alpha_band(string name)
    {
        Paradigm paradigm = BuiltInParadigms.Get(name);
        (int wake, int call) = RestTargets.Of(paradigm);
        Assert.All([wake, call], target => Assert.NotInRange(paradigm.Targets[target].FrequencyHz, 7.01, 12.49));
    }
}
