using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Networks;

public sealed class NetworkAccuracyTests
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void On_led3_tdnn_reaches_72_percent_and_is_well_above_the_average_combination()
    {
        (TrialSet A, TrialSet B)[] people = [.. People("led3", "*a.edf").Zip(People("led3", "*b.edf"))];

        double tdnn = people.Average(person => Test(person.A, person.B, "tdnn", 2).Accuracy);
        double power = people.Average(person => Test(person.A, person.B, "power", 2, ("combination", "average")).Accuracy);

        Assert.InRange(tdnn, Math.Max(0.72, power + 0.15), 1);
    }

    // All six people, but only the fold that tests the last block, and 60 epochs; the docs give the whole run.
    [Theory]
    [InlineData("cvcnn", 0.85)]
    [InlineData("cnn", 0.85)]
    [InlineData("ccnn", 0.85)]
    [InlineData("hilbert", 0.8)]
    public void On_jfpm12_four_blocks_decode_the_fifth(string decoder, double least) => Assert.InRange(
        People("jfpm12", "*.edf").Average(
            set => Test(Blocks(set, 0, 4), Blocks(set, 4, 5), decoder, 1, ("epochs", "60")).Accuracy),
        least,
        1);

    [Theory]
    [InlineData("checkerboard", "pattern", 4)]
    [InlineData("frequency5", "tdnn", 2)]
    [InlineData("keypad12", "hilbert", 2)]
    public void The_simulated_subject_selects_after_three_blocks(string paradigm, string decoder, double windowSeconds) =>
        Assert.InRange(Test(Simulated(paradigm, 0), Simulated(paradigm, 1), decoder, windowSeconds).Accuracy, 0.85, 1);

    [Fact]
    public void On_the_simulated_subject_cvcnn_takes_a_frequency_for_its_double_less_often_than_cca()
    {
        (TrialSet training, TrialSet fresh) = (Simulated("harmonic10", 0), Simulated("harmonic10", 1));
        IReadOnlyList<Target> targets = training.Paradigm.Targets;
        int Doubles(Performance performance) => performance.Outcomes.Count(outcome =>
            targets[outcome.Selection.Target!.Value].FrequencyHz / targets[outcome.Gaze.Target!.Value].FrequencyHz is 2 or 0.5);

        Performance cvcnn = Test(training, fresh, "cvcnn", 2);

        Assert.InRange(cvcnn.Accuracy, 0.85, 1);
        Assert.InRange(Doubles(cvcnn), 0, Doubles(Test(training, fresh, "cca", 2)) - 1);
    }

    [Fact]
    public void A_network_in_the_first_model_format_still_selects()
    {
        Model model = ModelFile.Read(Repository.PathOf("tests/Fixtures/tdnn-1.pbm"));

        Assert.InRange(
            Evaluator.Test(model, Simulated("frequency5", 1, strength: 4), Cancellation).Count(outcome => outcome.IsHit), 14, 15);
    }

    private static Performance Test(
        TrialSet training, TrialSet test, string decoder, double windowSeconds, params (string, string)[] options)
    {
        var request =
            new TrainingRequest { Decoder = decoder, WindowSeconds = windowSeconds, Options = new(options.ToDictionary()) };
        return Evaluator.Evaluate(training, request, new EvaluationPlan { Test = test }, cancellation: Cancellation);
    }

    private static TrialSet Blocks(TrialSet set, int first, int end) =>
        set with { Trials = [.. set.Trials.Where(trial => trial.Block >= first && trial.Block < end)] };

    private static IEnumerable<TrialSet> People(string data, string pattern) => SharedData.Files(data, pattern)
        .Select(file => TrialSet.Cut([RecordingFile.Open(file)], SharedData.ParadigmOf(data), cancellation: Cancellation));

    private static TrialSet Simulated(string name, int session, double strength = 1)
    {
        Paradigm paradigm = BuiltInParadigms.Get(name);
        var subject = new SubjectOptions { Session = session, Strength = strength };
        return TrialSet.Cut([SimulatedRecording.Make(paradigm, blocks: 3, subject)], paradigm, cancellation: Cancellation);
    }
}
