using PhaseBci.Acquisition.Formats;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Response;

/// <summary>The least that the default decoder must reach on the public recordings, as means over people.</summary>
public sealed class ResponseAccuracyTests
{
    [Theory]
    [InlineData(1.0, null, 0.97)]
    [InlineData(0.5, null, 0.925)]
    [InlineData(0.5, 1, 0.87)]
    public void Twelve_targets_in_a_fixed_window(double windowSeconds, int? blocks, double least)
    {
        double accuracy = Sessions.People("jfpm12", "*.edf")
            .Average(person => person.Evaluate(new() { WindowSeconds = windowSeconds }, new() { TrainBlocks = blocks }).Accuracy);

        Assert.InRange(accuracy, least, 1);
    }

    [Theory]
    [InlineData(null, 0.96, 200)]
    [InlineData(1, 0.95, 180)]
    public void Twelve_targets_with_stopping(int? blocks, double leastAccuracy, double leastBitsPerMinute)
    {
        Performance[] people = [.. Sessions.People("jfpm12", "*.edf")
            .Select(person => person.Evaluate(new() { Stop = true }, new() { TrainBlocks = blocks }))];
        TrialOutcome[] outcomes = [.. people.SelectMany(person => person.Outcomes)];

        Assert.InRange(people.Average(person => person.Accuracy), leastAccuracy, 1);
        Assert.InRange(people.Average(person => person.ItrBitsPerMinute), leastBitsPerMinute, 1000);
        Assert.Equal(outcomes.Average(one => one.IsHit ? 1 : 0), outcomes.Average(one => one.Selection.Confidence), 0.025);
    }

    [Fact]
    public void Six_phases_derived_from_real_eeg() =>
        Assert.InRange(Sessions.People("phase6", "*.edf")[0].Evaluate(new() { WindowSeconds = 1 }).Accuracy, 0.73, 1);

    [Fact]
    public void Free_running_lights_in_two_seconds() =>
        Assert.InRange(FromRunAToRunB(new() { Decoder = "auto", WindowSeconds = 2 }).Average(person => person.Accuracy), 0.8, 1);

    [Fact]
    public void Free_running_lights_with_stopping_leave_rest_alone()
    {
        Performance[] people = FromRunAToRunB(new() { Decoder = "auto", WindowSeconds = 4, Stop = true });

        Assert.InRange(people.Average(person => person.Accuracy), 0.72, 1);
        Assert.InRange(people.Sum(person => person.FalseSelections), 0, 0.05 * people.Sum(person => person.RestTrials));
    }

    [Fact]
    public void One_channel_of_a_headband()
    {
        var set = TrialSet.Cut(
            [.. SharedData.Files("muse2", "*.csv").Select(file => RecordingFile.Open(file))],
            SharedData.ParadigmOf("muse2"),
            cancellation: Sessions.Cancellation);

        Assert.InRange(set.Evaluate(new() { WindowSeconds = 2 }).Accuracy, 0.98, 1);
    }

    [Fact]
    public void Markers_that_jitter_by_two_frames_cost_little()
    {
        var random = new Random(1);
        double accuracy = SharedData.Files("jfpm12", "*.edf").Take(3).Select(file => RecordingFile.Open(file))
            .Average(recording =>
            (recording with { Events = [.. recording.Events.Skip(1).Select(at => at with { Seconds = at.Seconds + Late() })] })
            .Cut(SharedData.ParadigmOf("jfpm12")).Evaluate(new() { WindowSeconds = 1 }).Accuracy);

        Assert.InRange(accuracy, 0.95, 1);

        double Late() => (random.NextDouble() - 0.5) / 30;
    }

    [Theory]
    [InlineData("jfpm12", 0.25)]
    [InlineData("phase6", 1)]
    public void Confidence_is_the_share_that_is_right_on_fresh_trials(string set, double windowSeconds)
    {
        TrialOutcome[] outcomes = [.. Sessions.People(set, "*.edf").SelectMany(person => Evaluator.Test(
            Trainer.Train(
                person with { Trials = [.. person.Trials.Where(trial => trial.Block % 5 < 2)] },
                new() { WindowSeconds = windowSeconds },
                validate: true,
                null,
                Sessions.Cancellation),
            person with { Trials = [.. person.Trials.Where(trial => trial.Block % 5 >= 2)] },
            Sessions.Cancellation)).OrderBy(outcome => outcome.Selection.Confidence)];

        // Each third holds 72 trials or more, whose share of hits scatters by up to 0.06.
        Assert.All(outcomes.Chunk((outcomes.Length + 2) / 3), third =>
            Assert.Equal(third.Average(one => one.IsHit ? 1 : 0), third.Average(one => one.Selection.Confidence), 0.12));
    }

    private static Performance[] FromRunAToRunB(TrainingRequest request) =>
        [.. Sessions.People("led3", "*a.edf")
            .Zip(Sessions.People("led3", "*b.edf"), (a, b) => a.Evaluate(request, new() { Test = b }))];
}
