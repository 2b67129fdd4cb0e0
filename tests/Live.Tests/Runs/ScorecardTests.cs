using PhaseBci.Core.Recordings;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Selecting;

namespace PhaseBci.Live.Tests.Runs;

public class ScorecardTests
{
    [Fact]
    public void A_model_that_has_selected_nothing_has_trials_and_no_figures()
    {
        var card = new Scorecard(SpellingBench.Keypad, goal: null, "");
        card.Add(Trial("a", 3), tookBack: false);
        card.Add(Trial("b", null), tookBack: false);
        card.Add(Trial("b", null), tookBack: false);

        Assert.Null(card.Of("b"));
        Assert.Equal((1, 2, 1), (card.TrialsOf("a"), card.TrialsOf("b"), card.Of("a")!.Accuracy));
    }

    [Fact]
    public void In_free_spelling_an_empty_trial_costs_time_and_is_not_taken_back()
    {
        var card = new Scorecard(SpellingBench.Keypad, goal: null, "");
        Array.ForEach<int?>([3, null, null, 4], target => card.Add(Trial("a", target), tookBack: false));

        // Two selections among 12 targets in 8 s.
        Assert.Equal((4, 1), (card.Of("a")!.Trials, card.Of("a")!.Accuracy));
        Assert.Equal(2 * Math.Log2(12) * 60 / 8, card.Of("a")!.ItrBitsPerMin, 9);

        card.Add(Trial("a", 11), tookBack: true);
        Assert.Equal(2.0 / 3, card.Of("a")!.Accuracy, 9);
    }

    [Fact]
    public void In_copy_spelling_an_empty_trial_is_a_mistake()
    {
        var card = new Scorecard(SpellingBench.Keypad, "44", "");
        Array.ForEach<int?>([3, null], target => card.Add(Trial("a", target) with { Cue = 3 }, tookBack: false));
        Assert.Equal(0.5, card.Of("a")!.Accuracy);
    }

    private static RunSelection Trial(string model, int? target) =>
        new(new Selection(0, target, 1, 0.99), model) { ElapsedSeconds = 2 };
}
