using System.Numerics.Tensors;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>A signal summed over trials sample by sample, each at its weight, and the sums of those weights.</summary>
internal readonly record struct WeightedSum(Dense<float> Sum, float[] Weights)
{
    /// <summary>The result is as long as the longest trial.</summary>
    public static WeightedSum Of(IReadOnlyList<WeightedTrial> trials, Func<WeightedTrial, Dense<float>> signalOf)
    {
        Dense<float>[] signals = [.. trials.Select(signalOf)];
        var sum = new Dense<float>(signals[0].Rows, trials.Max(trial => trial.Length));
        foreach (var (trial, signal) in trials.Zip(signals))
        {
            for (int row = 0; row < sum.Rows; row++)
            {
                Span<float> total = sum[row][..trial.Length];
                TensorPrimitives.MultiplyAdd(signal[row], trial.Weights, total, total);
            }
        }

        return new(sum, WeightsOf(trials));
    }

    public static float[] WeightsOf(IReadOnlyList<WeightedTrial> trials)
    {
        var weights = new float[trials.Max(trial => trial.Length)];
        foreach (WeightedTrial trial in trials)
        {
            TensorPrimitives.Add(weights.AsSpan(0, trial.Length), trial.Weights, weights);
        }

        return weights;
    }
}
