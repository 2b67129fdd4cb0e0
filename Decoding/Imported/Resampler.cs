using System.Numerics.Tensors;
using MathNet.Numerics;

namespace PhaseBci.Decoding.Imported;

/// <summary>
/// Brings one window to another rate by Lanczos interpolation, with no sample from outside it. Equal rates copy it.
/// </summary>
/// <param name="step">Input samples for each output sample.</param>
/// <param name="length">The number of output samples.</param>
internal sealed class Resampler(double step, int length)
{
    private const int Lobes = 4;

    private readonly (int First, float[] Weights)[] _kernels =
        [.. Enumerable.Range(0, length).Select(sample => Kernel(sample * step, step))];

    /// <summary>Samples past the end of a short input count as zero.</summary>
    public void Resample(ReadOnlySpan<float> input, Span<float> output)
    {
        for (int sample = 0; sample < _kernels.Length; sample++)
        {
            (int first, float[] weights) = _kernels[sample];
            int count = Math.Min(weights.Length, input.Length - first);
            output[sample] = count > 0 ? TensorPrimitives.Dot(input.Slice(first, count), weights.AsSpan(0, count)) : 0;
        }
    }

    private static (int First, float[] Weights) Kernel(double position, double step)
    {
        // Going down in rate, a wider kernel also keeps out what would alias.
        double width = Math.Max(1, step);
        int first = Math.Max(0, (int)Math.Ceiling(position - (Lobes * width))), last = (int)(position + (Lobes * width));
        double[] weights = [.. Enumerable.Range(first, last - first + 1).Select(sample => Lanczos((sample - position) / width))];
        double sum = weights.Sum();
        return (first, [.. weights.Select(weight => (float)(weight / sum))]);

        static double Lanczos(double x) => Trig.Sinc(x) * Trig.Sinc(x / Lobes);
    }
}
