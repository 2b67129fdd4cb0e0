using MathNet.Numerics.LinearAlgebra;
using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;
using PhaseBci.Decoding.Tests.Correlation;
using Matrix = MathNet.Numerics.LinearAlgebra.Matrix<double>;

namespace PhaseBci.Decoding.Tests.Templates;

/// <summary>Holds the fast scorers to their papers' equations, written out here with no shortcut.</summary>
public sealed class TemplateTests
{
    private const int Blocks = 3;
    private static readonly int[] Targets = [0, 1, 2];

    private static readonly Tones Subject =
        new(Tones.ParadigmOf((9, 0), (11, 90), (11, 270))) { Channels = ["O1", "Oz", "O2", "POz"], WindowSeconds = 0.4 };

    private static readonly Epoch Fresh = Subject.Epoch(1, seed: 1);

    [Fact]
    public void Ecca_sums_the_four_signed_squares()
    {
        Matrix x = Filtered(Fresh);

        AssertScores("ecca", ["harmonics=2"], target =>
        {
            (Matrix template, Matrix y) = (Mean(Trials(target)), Reference(target));
            Matrix[] filters = [Canonical(x, y), Canonical(x, template), Canonical(template, y)];
            double first = Correlation(filters[0] * x, filters[0] * x * Projection(y));
            return filters.Select(w => Correlation(w * x, w * template)).Append(first).Sum(r => Math.Sign(r) * r * r);
        });
    }

    [Fact]
    public void Etrca_correlates_under_the_filters_that_maximise_covariance_between_trials()
    {
        Matrix ensemble = Targets.Select(target =>
        {
            Matrix[] trials = Trials(target);
            Matrix s = Sum(from a in trials from b in trials where !ReferenceEquals(a, b) select a * b.Transpose());
            return Best(s, Sum(trials.Select(trial => trial * trial.Transpose())), 1);
        }).Aggregate((above, below) => above.Stack(below));

        AssertScores("etrca", [], target => Correlation(ensemble * Filtered(Fresh), ensemble * Mean(Trials(target))));
    }

    [Fact]
    public void Tdca_correlates_augmented_trials_under_the_filters_of_Fishers_criterion()
    {
        static Matrix Augmented(Matrix x, int target) => x.Append(x * Projection(Reference(target)));
        Matrix[][] trials = [.. Targets.Select(target => Trials(target, delays: 2).Select(x => Augmented(x, target)).ToArray())];
        Matrix[] means = [.. trials.Select(Mean)];
        Matrix between = Sum(means.Select(mean => mean - Mean(means)).Select(h => h * h.Transpose()));
        Matrix within =
            Sum(Targets.SelectMany(target => trials[target].Select(x => x - means[target])).Select(h => h * h.Transpose()));
        Matrix w = Best(between, within + (Matrix.Build.DenseIdentity(12) * 1e-3 * within.Trace() / 12), 3);

        AssertScores(
            "tdca",
            ["harmonics=2", "delays=2", "components=3"],
            target => Correlation(w * Augmented(Filtered(Fresh, delays: 2), target), w * means[target]));
    }

    [Theory]
    [InlineData("ecca", 0)]
    [InlineData("etrca", 1)]
    [InlineData("tdca", 1)]
    public void Too_few_blocks_are_refused_with_the_number_needed(string decoder, int blocks)
    {
        string message = Assert.Throws<InputException>(() => Subject.Scorer(decoder, blocks)).Message;

        Assert.StartsWith($"'{decoder}' needs at least {blocks + 1} ", message, StringComparison.Ordinal);
        Assert.Contains("more blocks", message, StringComparison.Ordinal);
    }

    [Fact]
    public void Tdca_refuses_more_channels_than_it_could_fit_in_time()
    {
        Tones dense = Subject with { Channels = [.. Enumerable.Range(1, 128).Select(n => $"E{n}")] };

        Assert.Contains(
            "has 768", Assert.Throws<InputException>(() => dense.Scorer("tdca", 2)).Message, StringComparison.Ordinal);
    }

    private static void AssertScores(string decoder, string[] options, Func<int, double> expected) => Assert.Equal(
        Targets.Select(expected),
        Subject.Scores(Subject.Scorer(decoder, Blocks, ["bands=1", .. options]), Fresh),
        (a, b) => Math.Abs(a - b) < 1e-3);

    private static Matrix[] Trials(int target, int delays = 0) =>
        [.. Subject.Training(Blocks).Labelled.Where(trial => trial.Target == target).Select(
            trial => Filtered(trial.Epoch, delays))];

    private static Matrix Filtered(Epoch epoch, int delays = 0)
    {
        DecoderSetup setup = Subject.Setup();
        var bank = new FilterBank(setup, SubBands.Causal(setup), delays);
        bank.Load(new Window(epoch, setup.WindowStart, setup.WindowSamples));
        Dense<float> x = bank.Filter(0);
        return Matrix.Build.Dense(
            x.Rows * (delays + 1), setup.WindowSamples, (row, n) => x[row % x.Rows, n + delays - (row / x.Rows)]);
    }

    private static Matrix Reference(int target)
    {
        double step = Math.Tau * Subject.Paradigm.Targets[target].FrequencyHz / Tones.RateHz;
        Matrix y = Matrix.Build.Dense(
            4, Subject.Setup().WindowSamples, (k, n) => Math.Sin((step * ((k / 2) + 1) * n) + (k * Math.PI / 2)));
        return Matrix.Build.DenseOfRowVectors(y.EnumerateRows().Select(row => row - row.Average()));
    }

    private static Matrix Projection(Matrix y) => y.Transpose() * (y * y.Transpose()).Inverse() * y;

    private static Matrix Canonical(Matrix x, Matrix y) => Best(x * Projection(y) * x.Transpose(), x * x.Transpose(), 1);

    private static Matrix Best(Matrix a, Matrix b, int count)
    {
        Matrix whiten = b.Cholesky().Factor.Inverse();
        Matrix rising = (whiten * a * whiten.Transpose()).Evd(Symmetricity.Symmetric).EigenVectors.Transpose() * whiten;
        return rising.SubMatrix(a.RowCount - count, count, 0, a.RowCount);
    }

    private static double Correlation(Matrix a, Matrix b) =>
        MathNet.Numerics.Statistics.Correlation.Pearson(a.Enumerate(), b.Enumerate());

    private static Matrix Sum(IEnumerable<Matrix> terms) => terms.Aggregate((sum, term) => sum + term);

    private static Matrix Mean(Matrix[] terms) => Sum(terms) / terms.Length;
}
