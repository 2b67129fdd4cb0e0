using System.Text.Json;
using PhaseBci.Live.Control;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;

namespace PhaseBci.Live.Tests.Runs;

public class SpellingSessionTests
{
    [Fact]
    public void What_the_subject_looks_at_is_typed_announced_and_replayed()
    {
        using var spelling = new SpellingBench(SpellingBench.Response.Value, new SpellingPlan { Goal = "my turn" });
        spelling.Session.Run();

        Assert.Equal("my turn", spelling.Speller.Text);
        Assert.Equal(spelling.Session.Score.Selections.Count, spelling.Bench.Announced.Count);
        Assert.Equal("my turn", JsonElement.Parse(spelling.Bench.Announced[^1]).GetProperty("text").GetString());
        Assert.Contains(spelling.Bench.Announced, json => JsonElement.Parse(json).GetProperty("key").GetString() == "turn");
        Assert.All(spelling.Bench.Layouts, shown => Assert.Null(shown.Layout.Cue));
        spelling.AssertReplayAgrees();
    }

    [Fact]
    public void The_operator_sees_evidence_only_under_the_labels_that_it_was_gathered_for()
    {
        using var spelling = new SpellingBench(SpellingBench.Response.Value, new SpellingPlan { Goal = "qu" });
        List<(RunPhase Phase, RunStatus Status)> seen = [];
        spelling.Bench.EachFrame = () => seen.Add((spelling.Bench.Run.Phase, spelling.Bench.Run.Describe(new RunStatus())));
        spelling.Session.Run();

        Assert.All(seen.Where(one => one.Phase == RunPhase.Cue), one => Assert.Empty(one.Status.Evidence));
        RunStatus feedback = seen.First(one => one.Phase == RunPhase.Feedback).Status;
        Assert.Equal(seen.First(one => one.Phase == RunPhase.Flicker).Status.Labels, feedback.Labels);
        Assert.InRange(feedback.Evidence.Max(), 0.5, 1);
    }

    [Fact]
    public void Copy_spelling_cues_each_key_and_scores_against_the_cue()
    {
        using var spelling =
            new SpellingBench(SpellingBench.Response.Value, new SpellingPlan { Goal = "1593", Cues = true },
                Speller.Plain(SpellingBench.Keypad));
        spelling.Session.Run();

        Assert.Equal([0, 4, 8, 2], spelling.Bench.Layouts.Take(4).Select(shown => shown.Layout.Cue));
        Assert.Equal(("1593", 1), (spelling.Speller.Text, spelling.Session.Score.Accuracy));
        double seconds = spelling.Session.Score.Selections.Average(selection => selection.SelectionSeconds) + 0.7 + 0.3;
        Assert.Equal(Math.Log2(12) * 60 / seconds, spelling.Session.Score.ItrBitsPerMin!.Value, 6);
    }

    [Fact]
    public void While_the_signal_is_lost_nothing_flickers_or_is_selected_and_then_the_text_goes_on()
    {
        using var spelling = new SpellingBench(
            SpellingBench.Response.Value, new SpellingPlan { Goal = "1593" }, Speller.Plain(SpellingBench.Keypad));
        Bench bench = spelling.Bench;
        double? lost = null;
        bench.EachFrame = () =>
        {
            lost ??= spelling.Speller.Text == "15" && bench.FlickeredSeconds > 0.1 ? bench.NowSeconds : null;
            bench.SignalIsLost = bench.NowSeconds < lost + 10;
        };
        spelling.Session.Run();

        Assert.NotNull(lost);
        Assert.Equal("1593", spelling.Speller.Text);
        Assert.DoesNotContain(bench.Frames, frame => frame.Flickers && frame.ShownSeconds - lost is > 0.06 and < 10);
        Assert.DoesNotContain(spelling.Session.Score.Selections, selection => selection.OnsetSeconds - lost is > -0.2 and < 10);
        Assert.Contains(bench.Notes, note => note.StartsWith("Signal lost", StringComparison.Ordinal));
        spelling.AssertReplayAgrees();
    }

    [Fact]
    public void Self_paced_spelling_flickers_without_a_break_and_selects_once_for_each_look()
    {
        using var spelling =
            new SpellingBench(SpellingBench.Response.Value, new SpellingPlan { Goal = "15533", SelfPaced = true },
                Speller.Plain(SpellingBench.Keypad));
        spelling.Session.Run();

        Assert.Equal("15533", spelling.Speller.Text);
        Assert.All(spelling.Session.Score.Selections, selection => Assert.InRange(selection.SelectionSeconds, 0, 10));
        Assert.Single(spelling.Bench.Frames, frame => frame.Index == 0);
        Assert.DoesNotContain(spelling.Bench.Frames.SkipWhile(frame => !frame.Flickers), frame => !frame.Flickers);
        spelling.AssertReplayAgrees();
    }

    [Fact]
    public void Self_paced_a_double_letter_takes_at_most_a_second_and_a_half_more_than_a_single_one()
    {
        var speller = new Speller(SpellingBench.Keypad, options: new() { SelfPaced = true });
        var plan = new SpellingPlan { Goal = "aabbeettoo", SelfPaced = true };
        using var spelling = new SpellingBench(SpellingBench.Response.Value, plan, speller);
        double[] seconds = new double[plan.Goal.Length];
        int typed = 0;
        spelling.Session.Struck += stroke =>
        {
            seconds[Math.Min(typed, seconds.Length - 1)] += stroke.Selection.SelectionSeconds;
            typed = speller.Text.Length;
        };
        spelling.Session.Run();

        // The first also holds the wait for the run's first look.
        Assert.Equal(plan.Goal, speller.Text);
        Assert.InRange(seconds.Chunk(2).Skip(1).Average(pair => pair[1] - pair[0]), -1.5, 1.5);
    }
}
