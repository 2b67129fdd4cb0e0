using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Tests.Epochs;
using PhaseBci.Decoding.Tests.Models;

namespace PhaseBci.Decoding.Tests.Evaluation;

public class EvaluatorTests
{
    private static readonly Session SixBlocks = Session.Make(6);
    private readonly MeanKind _kind = new();

    [Fact]
    public void Block_k_belongs_to_fold_k_mod_the_folds()
    {
        Performance result = SixBlocks.Evaluate(_kind.Request);

        Assert.Equal(["01235", "01245", "01345", "02345", "1234"], TrainedBlocks());
        Assert.Equal((24, 1), (result.Trials, result.Accuracy));
        Assert.Equal([[6, 0, 0, 0], [0, 6, 0, 0], [0, 0, 6, 0], [0, 0, 0, 6]], result.Confusion);
        Assert.Equal(1.136, result.SelectionSeconds, 6);
        Assert.Equal(2 * 60 / 1.636, result.ItrBitsPerMinute, 4);
    }

    [Fact]
    public void Train_blocks_start_at_each_fold_s_own_and_wrap_round()
    {
        Performance result = SixBlocks.Evaluate(_kind.Request, new EvaluationPlan { TrainBlocks = 3 });

        Assert.Equal(["012", "045", "123", "234", "345"], TrainedBlocks());
        Assert.Equal(5 * 3 * 4, result.Trials);
    }

    [Fact]
    public void A_test_set_takes_the_place_of_folds()
    {
        Performance result =
            SixBlocks.Evaluate(_kind.Request, new EvaluationPlan { Test = Session.Make(1, seed: 2).Cut(), TrainBlocks = 2 });

        Assert.Equal(["01"], TrainedBlocks());
        Assert.Equal((4, 1), (result.Trials, result.Accuracy));
    }

    [Fact]
    public void Nothing_about_a_test_trial_changes_the_decision_on_another_of_its_fold()
    {
        Session weak = Session.Make(6, microvolts: 1.2);
        double onset = weak.Events[4].Seconds;
        Session changed = weak.Change((time, channel, sample) =>
            time > onset - 0.4 && time < onset + 1.2 ? sample[0] * (channel + 2) : sample[channel]);
        Selection[] Others(Session session) =>
        [
            .. session.Evaluate(_kind.Request with { Stop = true }).Outcomes.Select(outcome => outcome.Selection)
                .Where(selection => selection.OnsetSeconds > onset + 3 && selection.OnsetSeconds < onset + 7),
        ];

        (Selection[] before, Selection[] after) = (Others(weak), Others(changed));

        // The high-pass carries a trace of the change into later trials, so confidences agree closely, not exactly.
        Assert.Equal(2, before.Length);
        Assert.Equal(
            before,
            after,
            (a, b) => a with { Confidence = 0 } == b with { Confidence = 0 } && Math.Abs(a.Confidence - b.Confidence) < 1e-5);
        Assert.DoesNotContain(_kind.Fits, trials => trials.Select(trial => trial.Block % 5).Distinct().Count() == 5);
    }

    [Theory]
    [InlineData("response")]
    [InlineData("auto")]
    public void Shuffled_labels_score_at_chance(string decoder)
    {
        Session session = Session.Make(15);
        string[] texts = [.. session.Events.Select(marker => marker.Text)];
        new Random(3).Shuffle(texts);
        Session shuffled =
            session with { Events = [.. session.Events.Select((marker, index) => marker with { Text = texts[index] })] };

        // Three standard deviations either side of a quarter, for 60 trials.
        Assert.InRange(
            shuffled.Evaluate(new() { Decoder = decoder, WindowSeconds = 0.5 }, new() { Folds = 2 }).Accuracy, 0.08, 0.42);
        Assert.InRange(session.Evaluate(new() { Decoder = decoder, WindowSeconds = 0.5 }, new() { Folds = 2 }).Accuracy, 0.9, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Evaluation_makes_the_selections_of_a_replay(bool stop)
    {
        Session test = Session.Make(3, seed: 2, microvolts: 1.5).Lose(105.5, 105.6);
        var request = _kind.Request with { Stop = stop };

        Performance result = SixBlocks.Evaluate(request, new EvaluationPlan { Test = test.Cut() });

        // With a fixed window, evaluation skips the fit that only the confidence depends on.
        Selection Compared(Selection selection) => stop ? selection : selection with { Confidence = 0 };
        Assert.Equal(
            test.Decode(SixBlocks.Train(request)).Select(Compared),
            result.Outcomes.Select(outcome => Compared(outcome.Selection)));
    }

    [Fact]
    public void A_trial_whose_window_passes_the_end_is_left_out_with_a_warning()
    {
        Performance result = SixBlocks.Lose(SixBlocks.Events[^1].Seconds + 1.1, 1e9).Evaluate(_kind.Request);

        Assert.Equal(23, result.Trials);
        Assert.Equal(["1 trial was left out of session, as the window passes the end of the file."], result.Warnings);
    }

    [Fact]
    public void One_block_is_enough_only_for_a_decoder_that_needs_no_calibration()
    {
        Session one = Session.Make(1);

        Assert.Equal(1, one.Evaluate(new() { Decoder = "cca" }).Accuracy);
        Assert.StartsWith(
            "Too few trials in session",
            Assert.Throws<InputException>(() => one.Evaluate(_kind.Request)).Message,
            StringComparison.Ordinal);
    }

    [Fact]
    public void No_selection_is_wrong_and_rest_trials_are_counted_apart()
    {
        static TrialOutcome Outcome(Gaze gaze, int? target, double seconds) => new(gaze, new Selection(0, target, seconds, 1));
        var result = new Performance(
            2, [Outcome(Gaze.At(0), 0, 1), Outcome(Gaze.At(1), null, 2), Outcome(Gaze.Rest, 1, 9), Outcome(Gaze.Rest, null, 9)]);

        Assert.Equal(
            (2, 0.5, 1.5, 2, 1),
            (result.Trials, result.Accuracy, result.SelectionSeconds, result.RestTrials, result.FalseSelections));
        Assert.Equal([1, 0], result.TargetAccuracy);
    }

    [Theory]
    [InlineData(12, 0.967, 0.47, 201.75)]
    [InlineData(40, 1, 0.5, 319.32)]
    [InlineData(4, 0.25, 1, 0)]
    [InlineData(4, 0, 1, 0)]
    public void The_bit_rate_is_Wolpaw_s(int targets, double accuracy, double seconds, double expected) =>
        Assert.Equal(expected, Performance.BitsPerMinute(targets, accuracy, seconds), 0.05);

    private string[] TrainedBlocks() =>
        [.. _kind.Fits.Select(trials => string.Concat(trials.Select(trial => trial.Block).Distinct().Order()))
            .Order(StringComparer.Ordinal)];
}
