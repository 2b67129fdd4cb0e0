using System.Numerics;
using MathNet.Numerics.LinearAlgebra;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Free;

/// <summary>Finds where on the head, and how strongly, each <see cref="Line"/> shows when its phase is not known.</summary>
internal static class LinePatterns
{
    /// <summary>The weights and the strength of the strongest modes for each line in turn.</summary>
    /// <param name="lines">The lines.</param>
    /// <param name="own">For each, the sums of the white components over its target's trials.</param>
    /// <param name="background">For each, the same over trials that have no line near it.</param>
    /// <param name="count">How many modes each line gets.</param>
    /// <param name="usualSegments">How many segments the power that is expected of a line counts for.</param>
    public static (Dense<float> Weights, double[] Strengths) Estimate(
        Line[] lines, LineSums[] own, LineSums[] background, int count, double usualSegments)
    {
        Measure[] measures = [.. lines.Select((line, index) => MeasureOf(line, own[index], background[index]))];
        int size = own[0].Sum.RowCount;
        Matrix<Complex> pooled = measures.Aggregate(Identity(size) * 0, (sum, measure) => sum + measure.Response);
        var modes = measures.SelectMany(measure => Modes(measure, pooled, Power(measure, measures, usualSegments)).Take(count))
            .ToArray();
        var weights = new Dense<float>(size, 2 * modes.Length);
        for (int mode = 0; mode < modes.Length; mode++)
        {
            foreach (var (row, weight) in modes[mode].Weights.EnumerateIndexed())
            {
                weights[row, 2 * mode] = (float)weight.Real;
                weights[row, (2 * mode) + 1] = (float)weight.Imaginary;
            }
        }

        return (weights, [.. modes.Select(mode => mode.Strength)]);
    }

    private static Matrix<Complex> Identity(int size) => Matrix<Complex>.Build.DenseIdentity(size);

    private static Measure MeasureOf(Line line, LineSums own, LineSums around)
    {
        int size = own.Sum.RowCount;
        Matrix<Complex> background = Hermitian(around.Sum + Identity(size)) / (around.Segments + 1);
        background = (background * (1 - Tuning.WhiteShare)) + (Identity(size) * (Tuning.WhiteShare * background.Trace() / size));
        Matrix<Complex> colour = background.Cholesky().Factor, whiten = colour.Inverse();
        var (values, vectors) = Eigen(own.Through(whiten).Sum / Math.Max(own.Segments, 1));

        // Among few segments, noise alone raises the largest eigenvalues about this far.
        double chance = Math.Pow(1 + Math.Sqrt(0.5 * size / Math.Max(own.Segments, 1)), 2);
        double[] excess = [.. values.Select(value => Math.Max(value - chance, 0))];
        Matrix<Complex> patterns = colour * vectors;
        Matrix<Complex> response =
            patterns * Matrix<Complex>.Build.DenseOfDiagonalArray([.. excess]) * patterns.ConjugateTranspose();
        return new(line, whiten, response, excess.Sum(), own.Segments);
    }

    /// <summary>A line's power, drawn toward that of the same harmonic of all targets, and that toward the usual.</summary>
    private static double Power(Measure own, Measure[] measures, double usualSegments)
    {
        Measure[] alike = [.. measures.Where(measure => measure.Line.Harmonic == own.Line.Harmonic)];
        return Mean([own], Mean(alike, Tuning.UsualLinePower));

        double Mean(Measure[] some, double usual) => (some.Sum(one => one.Power * one.Segments) + (usual * usualSegments))
            / (some.Sum(one => one.Segments) + usualSegments);
    }

    private static IEnumerable<(MathNet.Numerics.LinearAlgebra.Vector<Complex> Weights, double Strength)> Modes(
        Measure measure, Matrix<Complex> pooled, double power)
    {
        int size = pooled.RowCount;
        double evidence = measure.Power * measure.Segments;
        double ownShare = (1 - Tuning.UnknownShare) * evidence / (evidence + Tuning.HalfBelievedEvidence);
        var (values, vectors) = Eigen(
            (Pattern(measure.Response) * ownShare) + (Pattern(pooled) * (1 - ownShare - Tuning.UnknownShare))
                + (Identity(size) * (Tuning.UnknownShare / size)));
        return Enumerable.Range(1, Components.Count).Select(rank =>
            (vectors.Column(Math.Max(size - rank, 0)).Conjugate() * measure.Whiten,
                rank <= size ? power * values[size - rank] : 0));

        Matrix<Complex> Pattern(Matrix<Complex> response) =>
            measure.Whiten * response * measure.Whiten.ConjugateTranspose() is var white && white.Trace().Real > 1e-12
                ? white / white.Trace()
                : Identity(size) / size;
    }

    private static Matrix<Complex> Hermitian(Matrix<Complex> matrix) => (matrix + matrix.ConjugateTranspose()) / 2;

    /// <summary>The eigenvalues of a Hermitian matrix, smallest first, and its eigenvectors as columns.</summary>
    private static (double[] Values, Matrix<Complex> Vectors) Eigen(Matrix<Complex> matrix)
    {
        var decomposition = Hermitian(matrix).Evd(Symmetricity.Hermitian);
        return ([.. decomposition.EigenValues.Select(value => value.Real)], decomposition.EigenVectors);
    }

    /// <summary>What the trials show of one line.</summary>
    /// <param name="Line">The line.</param>
    /// <param name="Whiten">Makes its background white.</param>
    /// <param name="Response">The cross-spectrum that its own trials have beyond the background.</param>
    /// <param name="Power">That response against the background.</param>
    /// <param name="Segments">How many segments of its own trials there were.</param>
    private sealed record Measure(Line Line, Matrix<Complex> Whiten, Matrix<Complex> Response, double Power, double Segments);
}
