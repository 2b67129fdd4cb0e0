using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>Whitens an epoch sample by sample into its <see cref="Components"/>, and weighs each sample.</summary>
/// <param name="setup">Gives the rate.</param>
/// <param name="taps">The filter, by lag · channels + channel.</param>
/// <param name="usualPower">The power of its output in calibration.</param>
internal sealed class WhiteStream(DecoderSetup setup, Vector256<float>[] taps, float usualPower)
{
    private readonly int _order = Whitener.OrderFor(setup);
    private NoiseGauge _gauge = new(setup.SampleRateHz);

    public void Reset() => _gauge = new(setup.SampleRateHz);

    /// <summary>
    /// Sample <paramref name="n"/>, which follows the last one asked for; all zero if it rests on a rejected one.
    /// </summary>
    public (Vector256<float> Sample, float Weight) Next(Epoch epoch, int n)
    {
        if (epoch.Rejected(n - _order, _order + 1).Contains(true))
        {
            return default;
        }

        Vector256<float> sample = default;
        for (int channel = 0; channel < epoch.Channels; channel++)
        {
            ReadOnlySpan<float> past = epoch.Samples(channel, n - _order, _order + 1);
            Vector256<float> sum = default;
            for (int lag = 0; lag < past.Length; lag++)
            {
                sum += taps[(lag * epoch.Channels) + channel] * past[_order - lag];
            }

            sample += sum;
        }

        float power = Vector256.Dot(sample, sample);
        return float.IsFinite(power) ? (sample, _gauge.Weigh(power / usualPower)) : default;
    }
}
