using System.Numerics.Tensors;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Quality;

/// <summary>What the raw values of one column say, before any spectrum.</summary>
/// <param name="MissingShare">Of values that are not numbers.</param>
/// <param name="ExtremeShare">Of values that equal the least or the greatest.</param>
/// <param name="EvenShare">Of steps that are zero or equal to the one before.</param>
/// <param name="Level">The median size of the other steps, at the pace of an epoch.</param>
/// <param name="Extreme">The greatest magnitude.</param>
internal readonly record struct Trace(double MissingShare, double ExtremeShare, double EvenShare, float Level, float Extreme)
{
    /// <summary>Measures samples, in which it replaces each value that is no number with the one before.</summary>
    public static Trace Of(Span<float> samples, int stride, Span<float> scratch)
    {
        int missing = 0;
        float last = 0;
        for (int sample = samples.Length - 1; sample >= 0; sample--)
        {
            last = float.IsFinite(samples[sample]) ? samples[sample] : last;
        }

        foreach (ref float value in samples)
        {
            missing += float.IsFinite(value) ? 0 : 1;
            last = value = float.IsFinite(value) ? value : last;
        }

        int steps = 0;
        int even = 0;
        float before = 0;
        for (int sample = stride; sample < samples.Length; sample += stride)
        {
            float step = samples[sample] - samples[sample - stride];
            even += step == 0 || step == before ? 1 : 0;
            before = step;
            scratch[steps++] = Math.Abs(step);
        }

        float least = TensorPrimitives.Min<float>(samples);
        float most = TensorPrimitives.Max<float>(samples);
        int extreme = samples.Count(least) + (most > least ? samples.Count(most) : 0);
        return new Trace(
            (double)missing / samples.Length,
            (double)extreme / samples.Length,
            (double)even / steps,
            ChannelSurvey.MedianOfPositive(scratch[..steps], scratch),
            Math.Max(Math.Abs(least), Math.Abs(most)));
    }
}
