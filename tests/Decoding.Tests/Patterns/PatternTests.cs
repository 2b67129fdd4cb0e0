using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Families.Patterns;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Patterns;

public sealed class PatternTests
{
    private static readonly Lazy<TrialSet> Protocol = new(() => Session(PatternProtocol.Create(seed: 1), blocks: 1, session: 0));
    private static readonly TrainingRequest Request = new() { Decoder = "pattern", WindowSeconds = 5.8 };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void The_protocol_is_the_papers_and_follows_its_seed()
    {
        Paradigm paradigm = ParadigmReader.Parse(PatternProtocol.Create(seed: 7).ToToml(), "protocol");

        Assert.Equal(200, paradigm.Targets.DistinctBy(target => target.Pattern).Count());
        Assert.All(paradigm.Targets, target =>
            Assert.Equal((6, 5, 5), (target.FrequencyHz, target.Pattern!.Rows, target.Pattern.Columns)));
        Assert.Equal(
            (6, 5.7, true), (paradigm.Trial.StimulusSeconds, paradigm.Appearance.SizeDegrees, paradigm.Appearance.OneAtATime));
        Assert.Equal(PatternProtocol.Create(seed: 7).Targets, paradigm.Targets);
        Assert.NotEqual(PatternProtocol.Create(seed: 8).Targets, paradigm.Targets);
    }

    [Fact]
    public void Cross_validation_by_trial_recognises_patterns_that_were_never_trained_on()
    {
        Performance performance = Evaluator.Evaluate(Protocol.Value, Request, cancellation: Cancellation);

        Assert.Equal(200, performance.Trials);
        Assert.All(
            new EvaluationPlan().Split(Protocol.Value, needsTraining: true),
            fold => Assert.Equal(160, fold.Train.Trials.Except(fold.Test.Trials).Count()));

        // Chance is 0.005.
        Assert.InRange(performance.Accuracy, 0.1, 1);
    }

    [Fact]
    public void The_chosen_patterns_are_selected_in_fresh_trials_by_the_saved_model()
    {
        PatternChoice choice = PatternChoice.Make(Protocol.Value, Request, most: 12, cancellation: Cancellation);
        Model model = ModelFile.FromBytes(ModelFile.ToBytes(choice.Model), "chosen");

        TrialOutcome[] fresh = Evaluator.Test(model, Session(model.Paradigm, blocks: 2, session: 1), Cancellation);

        Assert.Equal((12, false, null), (model.Paradigm.Targets.Count, model.Paradigm.Appearance.OneAtATime, model.Accuracy));
        Assert.InRange(choice.Passed, 12, 199);
        Assert.InRange(fresh.Count(outcome => outcome.IsHit), 20, 24);
    }

    [Fact]
    public void A_held_out_trial_s_cells_correlate_with_its_own_pattern_and_not_with_the_next()
    {
        PatternReading[] readings = PatternReading.HeldOut(Protocol.Value, Request, Cancellation);

        Assert.Equal(200, readings.DistinctBy(reading => reading.Target).Count());
        Assert.All(readings, reading => Assert.Equal(1, reading.Amplitudes.Values.Average(), 1e-4));
        Assert.InRange(readings.Average(reading => reading.Correlation), 0.3, 1);
        Assert.InRange(
            readings.Zip(readings[1..], (one, next) => one.CorrelationWith(next.Target.Pattern!)).Average(), -0.1, 0.1);
    }

    [Fact]
    public void Too_few_trials_to_choose_from_are_refused()
    {
        TrialSet two = Protocol.Value with { Trials = [Protocol.Value.Trials[0], Protocol.Value.Trials[0]] };

        var fault = Assert.Throws<InputException>(() => PatternChoice.Make(two, Request, most: 12, cancellation: Cancellation));

        Assert.Contains("Record more runs", fault.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Scoring_allocates_nothing_and_ignores_the_scale()
    {
        TrialSet set = Protocol.Value;
        var setup = new DecoderSetup(set.Paradigm, set.Channels, set.SampleRateHz, 5, DecoderOptions.Defaults);
        IScorer scorer =
            new PatternDecoder().Load(setup, new PatternDecoder().Fit(setup, new Training([.. set.Trials.Take(10)])));
        Epoch epoch = Session(BuiltInParadigms.Get("checkerboard"), blocks: 1, session: 1).Trials[0].Epoch;
        (double[] scores, double[] scaled) = (new double[200], new double[200]);
        scorer.Score(epoch, setup.WindowEnd / 2, scores);
        epoch.Scale(1 << 20);

        long before = GC.GetAllocatedBytesForCurrentThread();
        scorer.Score(epoch, setup.WindowEnd / 2, scaled);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
        Assert.Equal(scores, scaled, (a, b) => a != 0 && Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData(true, 0)]
    [InlineData(false, 1)]
    public void Quantised_cells_vote_equally_and_unquantised_ones_by_their_size(bool quantise, int best)
    {
        Target[] targets = [new("a", "a", 6, Pattern: new(["##."])), new("b", "b", 6, Pattern: new(["..#"]))];
        double[] scores = new double[2];

        new PatternMatcher(new Paradigm { Name = "", Targets = targets }, quantise).Match([0.1f, 0.1f, 0.9f], scores);

        Assert.Equal(best, Array.IndexOf(scores, scores.Max()));
    }

    [Fact]
    public void Targets_without_patterns_are_refused() =>
        Assert.NotNull(new PatternDecoder().WhyUnsuitable(BuiltInParadigms.Get("keypad12")));

    private static TrialSet Session(Paradigm paradigm, int blocks, int session) =>
        TrialSet.Cut([SimulatedRecording.Make(paradigm, blocks, new() { Session = session })], paradigm);
}
