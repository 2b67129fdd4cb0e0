using PhaseBci.Acquisition.Formats;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Response;

namespace PhaseBci.Decoding.Tests.Learning;

/// <summary>
/// The least that learning during use must reach on the public recordings, with still eyes, as means over people.
/// </summary>
public sealed class LearningAccuracyTests
{
    private static readonly TrainingRequest Stopping = new() { Stop = true, Gaze = GazeRule.Still };

    [Theory]
    [InlineData(0, 0.95, 160)]
    [InlineData(12, 0.98, 202)]
    public void Twelve_targets(int cued, double accuracy, double bitsPerMinute) =>
        Holds([.. Sessions.People("jfpm12", "*.edf").Select(person => Learn(person, cued))], accuracy, bitsPerMinute);

    [Theory]
    [InlineData(1)]
    [InlineData(-1)]
    public void Twelve_targets_after_the_lag_has_jumped_by_a_frame(int frames)
    {
        Performance[] people = [.. SharedData.Files("jfpm12", "*.edf")
            .Select(file => Learn(Late(RecordingFile.Open(file), frames, from: 30).Cut(SharedData.ParadigmOf("jfpm12")), 12))
            .Select(whole => whole with { Outcomes = [.. whole.Outcomes.Skip(30 - 12)] })];

        Holds(people, 0.97, 185);
    }

    [Theory]
    [InlineData("dry32", 32, 0.82, 125)]
    [InlineData("cyton32", 320, 0.68, 88)]
    [InlineData("mseq16", 10, 0.97, 215)]
    public void One_person(string set, int cued, double accuracy, double bitsPerMinute) =>
        Holds([Learn(All(set), cued)], accuracy, bitsPerMinute);

    [Theory]
    [InlineData(10, 75)]
    [InlineData(0, 90)]
    public void Gold_codes(int cued, double bitsPerMinute) => Holds([Learn(All("gold25"), cued)], 0.8, bitsPerMinute);

    [Theory]
    [InlineData("dry32")]
    [InlineData("phase6")]
    [InlineData("mseq16")]
    public void Targets_that_differ_by_a_lag_alone_ask_for_cued_trials(string set) => Assert.Contains(
        "8 cued trials", Assert.Throws<InputException>(() => Learn(All(set), 0)).Message, StringComparison.Ordinal);

    [Fact]
    public void An_earlier_model_of_the_person_is_a_head_start()
    {
        double alone = 0, helped = 0;
        foreach (TrialSet person in Sessions.People("jfpm12", "*.edf"))
        {
            Model earlier = Trainer.Train(person, new() { Blocks = 2 }, null, Sessions.Cancellation);
            TrialSet next = person with { Trials = [.. person.Trials.Skip(24).Take(12)] };
            alone += Learn(next, 0).SelectionSeconds;
            helped += next.Evaluate(Stopping with { StartFrom = [earlier] }, new() { CuedTrials = 0 }).SelectionSeconds;
        }

        Assert.InRange(helped, 0, 0.9 * alone);
    }

    [Fact]
    public void Where_targets_differ_by_a_lag_alone_an_earlier_day_takes_the_place_of_cued_trials()
    {
        Model earlier = Trainer.Train(All("cyton32", "day1*.edf"), new(), null, Sessions.Cancellation);

        Performance next =
            All("cyton32", "day2*.edf").Evaluate(Stopping with { StartFrom = [earlier] }, new() { CuedTrials = 0 });

        Assert.InRange(next.Accuracy, 0.55, 1);
    }

    [Fact]
    public void Other_people_give_a_head_start()
    {
        TrialSet[] people = Sessions.People("jfpm12", "*.edf");
        Model[] others =
            [.. people[3..].Select(other => Trainer.Train(other, new() { Blocks = 2 }, null, Sessions.Cancellation))];
        TrialSet[] first = [.. people[..3].Select(person => person with { Trials = [.. person.Trials.Take(12)] })];

        Performance[] alone = [.. first.Select(person => Learn(person, 0))];
        Performance[] helped =
            [.. first.Select(person => person.Evaluate(Stopping with { StartFrom = others }, new() { CuedTrials = 0 }))];

        Assert.InRange(helped.Average(person => person.Accuracy), 0.94, 1);
        Assert.InRange(
            helped.Average(person => person.SelectionSeconds), 0, 0.95 * alone.Average(person => person.SelectionSeconds));
    }

    [Theory]
    [InlineData("response")]
    [InlineData("etrca")]
    public void A_model_that_does_not_learn_stops_selecting_when_the_lag_jumps_and_says_why(string decoder)
    {
        int wrong = 0, trials = 0;
        foreach (Recording recording in SharedData.Files("jfpm12", "*.edf").Select(file => RecordingFile.Open(file)))
        {
            TrialSet set = recording.Cut(SharedData.ParadigmOf("jfpm12"));
            Model model = Trainer.Train(set, Stopping with { Decoder = decoder, Blocks = 3 }, null, Sessions.Cancellation);
            Recording fresh = recording with { Events = [.. recording.Events.Skip(36)] };

            Assert.Empty(Replay.Decode(fresh, model, cancellation: Sessions.Cancellation).Warnings);
            ReplayResult late = Replay.Decode(Late(fresh, 1, from: 0), model, cancellation: Sessions.Cancellation);
            wrong += late.Selections.Zip(set.Trials.Skip(36))
                .Count(pair => pair.First is { Target: int target, Confidence: > 0.9 } && target != pair.Second.Gaze.Target);
            trials += late.Selections.Count;
            Assert.Contains(late.Warnings, warning => warning.Contains("nothing is selected", StringComparison.Ordinal));
        }

        Assert.InRange(wrong, 0, 0.1 * trials);
    }

    [Fact]
    public void Auto_is_not_clearly_worse_than_cca_and_says_once_what_it_chose()
    {
        TrialSet set = All("harmonic6", "*.xdf");

        Performance auto = set.Evaluate(new() { Decoder = "auto", WindowSeconds = 4 });

        Assert.InRange(24 * auto.Accuracy, (24 * set.Evaluate(new() { Decoder = "cca", WindowSeconds = 4 }).Accuracy) - 1.5, 24);
        Assert.Single(auto.Warnings, warning => warning.StartsWith("auto chose", StringComparison.Ordinal));
    }

    private static TrialSet All(string set, string pattern = "*.edf") => TrialSet.Cut(
        [.. SharedData.Files(set, pattern).Select(file => RecordingFile.Open(file))],
        SharedData.ParadigmOf(set),
        cancellation: Sessions.Cancellation);

    private static Performance Learn(TrialSet set, int cued) => set.Evaluate(Stopping, new() { CuedTrials = cued });

    // Markers that come sooner are, to a decoder, a display that has become slower.
    private static Recording Late(Recording recording, int frames, int from) => recording with
    {
        Events =
            [.. recording.Events.Select((at, trial) => at with { Seconds = at.Seconds - (trial < from ? 0 : frames / 60.0) })],
    };

    private static void Holds(Performance[] people, double accuracy, double bitsPerMinute)
    {
        TrialOutcome[] made = [.. people.SelectMany(person => person.Outcomes).Where(one => one.Selection.Target is not null)];
        double right = people.Average(person => person.Accuracy);
        double rate = people.Average(person => person.ItrBitsPerMinute);
        double claimed = made.Average(one => one.Selection.Confidence);
        TestContext.Current.TestOutputHelper!.WriteLine($"{right:P1} right, {claimed:P1} claimed, {rate:0} bit/min");
        Assert.InRange(right, accuracy, 1);
        Assert.InRange(rate, bitsPerMinute, 1000);
        Assert.Equal(right, claimed, 0.03);
        TrialOutcome[] sure = [.. made.Where(one => one.Selection.Confidence >= 0.95)];
        Assert.InRange(sure.Count(one => !one.IsHit), 0, 0.07 * sure.Length);
    }
}
