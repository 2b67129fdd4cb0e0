using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// Averages a likelihood over the offsets by which a response may be early or late, without allocating. Its logarithm is given at
/// whole samples, but its peak is often narrower than one, and would favour whichever target happened to fall on a sample. So it
/// is interpolated first, at several points a sample.
/// </summary>
internal sealed class OffsetMixture
{
    public const int PointsPerSample = 4;
    private const double ReachDeviations = 2.3;
    private const int Nodes = 4;

    private readonly float[] _terms;

    // For the points from each whole offset to the next, which make one vector: the weights of four offsets in a row.
    private readonly (int First, Vector128<float> A, Vector128<float> B, Vector128<float> C, Vector128<float> D)[] _cubics;

    /// <summary>A mixture whose <see cref="LogPriors"/> are yet to be set.</summary>
    public OffsetMixture(int reach)
    {
        Reach = reach;
        _terms = new float[(2 * reach * PointsPerSample) + 1];
        LogPriors = new float[_terms.Length];
        _cubics = [.. Enumerable.Range(0, 2 * reach).Select(offset =>
        {
            int first = Math.Clamp(offset - 1, 0, Offsets - Nodes);
            Vector128<float> a = Vector128.CreateSequence(offset - first, 1f / PointsPerSample);
            Vector128<float> b = a - Vector128<float>.One, c = b - Vector128<float>.One, d = c - Vector128<float>.One;
            return (first, b * c * d / -6, a * c * d / 2, a * b * d / -2, a * b * c / 6);
        })];
    }

    /// <summary>The largest offset, in samples.</summary>
    public int Reach { get; }

    /// <summary>The number of whole offsets, from minus to plus the reach.</summary>
    public int Offsets => (2 * Reach) + 1;

    /// <summary>For each point, the earliest response first.</summary>
    public float[] LogPriors { get; }

    /// <summary>The largest offset, in samples, that is worth trying.</summary>
    public static int ReachFor(DecoderSetup setup, double jitterSeconds) =>
        Math.Max(setup.SamplesIn(ReachDeviations * jitterSeconds), Nodes / 2);

    /// <summary>Offsets that scatter normally about zero.</summary>
    public static OffsetMixture Normal(DecoderSetup setup, double jitterSeconds, int? reach = null)
    {
        var mixture = new OffsetMixture(reach ?? ReachFor(setup, jitterSeconds));
        float[] priors = mixture.LogPriors;
        for (int point = 0; point < priors.Length; point++)
        {
            priors[point] = (float)(-0.5 * Math.Pow(mixture.OffsetAt(point) / setup.SampleRateHz / jitterSeconds, 2));
        }

        TensorPrimitives.Subtract(priors, LogSumExp([.. priors]), priors);
        return mixture;
    }

    /// <summary>A point's offset in samples.</summary>
    public double OffsetAt(int point) => ((double)point / PointsPerSample) - Reach;

    /// <summary>The logarithm of the mean likelihood.</summary>
    public float Sum(ReadOnlySpan<float> logLikelihoods)
    {
        TensorPrimitives.Add(Interpolate(logLikelihoods), LogPriors, _terms);
        return LogSumExp(_terms);
    }

    /// <summary>The whole offset that is likeliest.</summary>
    public int Likeliest(ReadOnlySpan<float> logLikelihoods)
    {
        TensorPrimitives.Add(Interpolate(logLikelihoods), LogPriors, _terms);
        return (int)Math.Round(OffsetAt(TensorPrimitives.IndexOfMax<float>(_terms)));
    }

    /// <summary>The log likelihood at each point, in a buffer that the next call overwrites.</summary>
    public Span<float> Interpolate(ReadOnlySpan<float> whole)
    {
        Span<Vector128<float>> points = MemoryMarshal.Cast<float, Vector128<float>>(_terms.AsSpan());
        for (int offset = 0; offset < points.Length; offset++)
        {
            var (first, a, b, c, d) = _cubics[offset];
            points[offset] = (a * whole[first]) + (b * whole[first + 1]) + (c * whole[first + 2]) + (d * whole[first + 3]);
        }

        _terms[^1] = whole[Offsets - 1];
        return _terms;
    }

    // Terms this far below the greatest count for nothing, and subnormal numbers are slow.
    private static float LogSumExp(Span<float> terms)
    {
        float most = TensorPrimitives.Max<float>(terms);
        TensorPrimitives.Subtract(terms, most, terms);
        TensorPrimitives.Max(terms, -30, terms);
        TensorPrimitives.Exp(terms, terms);
        return most + MathF.Log(TensorPrimitives.Sum<float>(terms));
    }
}
