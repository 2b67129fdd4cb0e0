using System.Globalization;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;
using PhaseBci.Decoding.Tests.Models;

namespace PhaseBci.Decoding.Tests.Evaluation;

public class ComparisonTests
{
    [Fact]
    public void The_signed_rank_test_agrees_with_SciPy()
    {
        var random = new Random(5);
        double[][] cases =
        [
            [1, 2, 3, 4, 5, 6],
            [0.5, -1.5, 0, 2.5, 3, -0.25, 7],
            [1, 1, -1, 2, 2, 0, 3, -3, 3, 4],
            [.. Enumerable.Range(0, 24).Select(_ => random.NextDouble() - 0.35)],
            [.. Enumerable.Range(0, 150).Select(_ => (double)random.Next(-8, 12))],
        ];

        string output = Python.Run(
            "signed_rank.py", "scipy", [.. cases.Select(values =>
                string.Join(',', values.Select(value => value.ToString(CultureInfo.InvariantCulture))))]);

        Assert.Equal(
            output.Trim().Split('\n').Select(text => double.Parse(text, CultureInfo.InvariantCulture)),
            cases.Select(SignedRank.P),
            (theirs, ours) => Math.Abs(theirs - ours) < 1e-9);
    }

    [Fact]
    public void No_difference_is_no_evidence() => Assert.Equal(1, SignedRank.P([0, 0.1 + 0.2 - 0.3, 0]));

    [Fact]
    public void Rows_hold_each_person_s_own_figures_and_decoders_are_tested_at_equal_windows()
    {
        Session[] people = [.. Enumerable.Range(1, 6).Select(seed => Session.Make(6, seed, microvolts: 3))];
        TrainingRequest mean = new MeanKind().Request with { WindowSeconds = 0.2 };
        TrainingRequest[] requests = [mean, mean with { Decoder = "cca" }, mean with { WindowSeconds = 1 }];
        var shares = new System.Collections.Concurrent.ConcurrentQueue<double>();

        var comparison = Comparison.Run(
            [.. people.Select(person => (person.Cut(), (EvaluationPlan?)null))], requests, new Observer(shares.Enqueue),
            TestContext.Current.CancellationToken);

        Assert.Equal(people[4].Evaluate(requests[1]).Outcomes, comparison.Rows[1].People[4].Outcomes);
        Assert.Equal(6 * 24, comparison.Rows[2].Pooled.Trials);
        PairedTest test = Assert.Single(comparison.Tests);
        Assert.True(test.First.Accuracy > test.Second.Accuracy);
        Assert.Equal(2.0 / 64, test.AccuracyP);
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares.Last());
    }

    private sealed class Observer(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
