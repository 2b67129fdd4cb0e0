using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Noise;

namespace PhaseBci.Decoding.Families.Response.Fixed;

/// <summary>
/// What the shared response misses of each target, such as the mark of its place on the screen. A target's mean residual is
/// believed as far as the residuals of different trials agree, which is measured for each component and each stretch after the
/// onset.
/// </summary>
internal static class OwnResponses
{
    /// <summary>For each target, its own response at each sample up to the end of the window.</summary>
    public static Vector256<float>[][] Of(DecoderSetup setup, IEnumerable<WeightedTrial> residuals)
    {
        int length = setup.WindowEnd;
        Vector256<float>[][] sums = [.. Enumerable.Range(0, setup.Targets).Select(_ => new Vector256<float>[length])];
        var weights = new float[setup.Targets, length];
        Vector256<float>[] agreement = new Vector256<float>[length], power = new Vector256<float>[length];
        float[] pairs = new float[length], singles = new float[length];
        foreach (WeightedTrial residual in residuals.Where(residual => residual.Epoch.FlickeredSeconds == 0))
        {
            int target = residual.Target!.Value;
            Vector256<float>[] samples = Components.FromColumns(residual.Eeg);
            for (int n = 0; n < Math.Min(length, samples.Length); n++)
            {
                Vector256<float> weighted = samples[n] * residual.Weights[n];
                agreement[n] += weighted * sums[target][n];
                pairs[n] += residual.Weights[n] * weights[target, n];
                power[n] += weighted * samples[n];
                singles[n] += residual.Weights[n];
                sums[target][n] += weighted;
                weights[target, n] += residual.Weights[n];
            }
        }

        int reach = setup.SamplesIn(Tuning.ResidualSmoothingSeconds);
        for (int n = 0; n < length; n++)
        {
            Range near = Math.Max(n - reach, 0)..Math.Min(n + reach + 1, length);
            Vector256<float> noise = Mean(power.AsSpan(near), singles.AsSpan(near), Vector256<float>.One, 1e-3);
            double fading = Math.Exp(-n / setup.SampleRateHz / Tuning.ResidualFadeSeconds);
            Vector256<float> usual = noise * (float)(Tuning.ResidualShare * fading);
            Vector256<float> agreed = Mean(agreement.AsSpan(near), pairs.AsSpan(near), usual, Tuning.ResidualPairs);
            Vector256<float> signal = Vector256.Max(agreed, default);
            for (int target = 0; target < sums.Length; target++)
            {
                sums[target][n] *= signal / ((signal * weights[target, n]) + noise);
            }
        }

        return sums;
    }

    /// <summary>The terms over their weights, drawn toward a usual value that has this weight for each term.</summary>
    public static Vector256<float> Mean(
        ReadOnlySpan<Vector256<float>> terms, ReadOnlySpan<float> weights, Vector256<float> usual, double usualWeight)
    {
        float weight = (float)usualWeight * terms.Length;
        Vector256<float> sum = usual * weight;
        for (int n = 0; n < terms.Length; n++)
        {
            sum += terms[n];
            weight += weights[n];
        }

        return sum / weight;
    }
}
