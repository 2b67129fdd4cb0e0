using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// How likely each point of an <see cref="OffsetMixture"/> is, given a look at one target and its samples so far.
/// </summary>
/// <param name="prior">The chances at the start of a look.</param>
internal sealed class OffsetChances(float[] prior)
{
    // No offset is ever ruled out, and subnormal numbers are slow.
    public const float Least = 1e-15f;
    private const float LeastLogLikelihood = -40;

    // Both are made up to whole vectors, as a call for each operation on so few points would take longer than the work.
    private readonly Vector256<float>[] _chances = new Vector256<float>[(prior.Length / Components.Count) + 1];
    private readonly Vector256<float>[] _terms = new Vector256<float>[(prior.Length / Components.Count) + 1];

    public int Likeliest => TensorPrimitives.IndexOfMax<float>(Chances);

    private Span<float> Chances => MemoryMarshal.Cast<Vector256<float>, float>(_chances.AsSpan())[..prior.Length];

    public void Reset()
    {
        _chances[^1] = default;
        prior.CopyTo(Chances);
    }

    /// <summary>Takes the log likelihood of more samples at each point, and gives that over all.</summary>
    public double Weigh(ReadOnlySpan<float> logLikelihoods)
    {
        _terms[^1] = Vector256.Create(float.MinValue);
        logLikelihoods.CopyTo(MemoryMarshal.Cast<Vector256<float>, float>(_terms.AsSpan()));
        float most = TensorPrimitives.Max(logLikelihoods);
        Vector256<float> sum = default;
        for (int i = 0; i < _terms.Length; i++)
        {
            Vector256<float> relative = Vector256.MaxNative(Vector256.Create(LeastLogLikelihood), _terms[i] - Vector256.Create(most));
            sum += _chances[i] *= Vector256.Exp(relative);
        }

        float mean = Vector256.Sum(sum);
        foreach (ref Vector256<float> chances in _chances.AsSpan())
        {
            chances = Vector256.MaxNative(chances * (1 / mean), Vector256.Create(Least));
        }

        return most + MathF.Log(mean);
    }

    /// <summary>Mixes in a look that may have just begun.</summary>
    /// <param name="continuing">The chance that the look goes on instead.</param>
    /// <param name="continuingAt">Receives that chance given each whole offset.</param>
    public void Renew(float continuing, Span<float> continuingAt)
    {
        Span<float> chances = Chances;
        for (int offset = 0; offset < continuingAt.Length; offset++)
        {
            int point = offset * OffsetMixture.PointsPerSample;
            continuingAt[offset] = continuing * chances[point] / float.Lerp(prior[point], chances[point], continuing);
        }

        TensorPrimitives.Lerp(prior, chances, continuing, chances);
    }
}
