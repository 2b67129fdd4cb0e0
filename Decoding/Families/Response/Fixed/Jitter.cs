using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Locked;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Fixed;

/// <summary>How far the response is early or late from trial to trial, whether the markers or the brain are the cause.</summary>
/// <param name="Seconds">The standard deviation.</param>
/// <param name="Offsets">For each training trial, the likeliest number of samples by which it was late.</param>
internal sealed record Jitter(double Seconds, int[] Offsets)
{
    /// <summary>
    /// The jitter under which the trials are likeliest, given their white signals and what was predicted for them.
    /// </summary>
    public static Jitter Estimate(DecoderSetup setup, IEnumerable<(WeightedTrial White, Dense<float> Prediction)> trials)
    {
        double most = Math.Min(Tuning.MostJitterSeconds, Tuning.FixedJitterShareOfGap * Ambiguity.Of(setup.Paradigm).SomeSeconds);
        double least = Math.Min(Tuning.FixedLeastJitterSeconds, most);
        int reach = OffsetMixture.ReachFor(setup, most);
        float[][] matches = [.. trials.Select(trial => Matches(trial.White, trial.Prediction, reach))];
        var (seconds, mixture) = Enumerable.Range(0, (int)Math.Log(most / least, Tuning.JitterStep) + 1)
            .Select(step => least * Math.Pow(Tuning.JitterStep, step))
            .Select(seconds => (Seconds: seconds, Mixture: OffsetMixture.Normal(setup, seconds, reach)))
            .MaxBy(candidate => matches.Sum(match => candidate.Mixture.Sum(match)));
        return new(seconds, [.. matches.Select(match => mixture.Likeliest(match))]);
    }

    private static float[] Matches(WeightedTrial white, Dense<float> prediction, int reach)
    {
        var matches = new float[(2 * reach) + 1];
        var weighted = new float[white.Length + (2 * reach)];
        for (int row = 0; row < prediction.Rows; row++)
        {
            TensorPrimitives.Multiply(white.Eeg[row], white.Weights, weighted.AsSpan(reach));
            for (int offset = 0; offset < matches.Length; offset++)
            {
                matches[offset] += TensorPrimitives.Dot<float>(weighted.AsSpan(offset, white.Length), prediction[row]);
            }
        }

        return matches;
    }
}
