using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>Whitens an epoch sample by sample into its <see cref="Components"/>, and weighs each sample.</summary>
internal sealed class WhiteStream(DecoderSetup setup)
{
    private readonly int _order = Whitener.OrderFor(setup);
    private Vector256<float>[] _taps = [];
    private float _usualPower;
    private NoiseGauge _gauge;

    /// <summary>Whitens each sample once more. It changes nothing until it is refreshed.</summary>
    public NoiseTracker Tracker { get; } = new(setup.SampleRateHz);

    /// <param name="taps">The filter, by lag · channels + channel.</param>
    /// <param name="usualPower">The usual power of its output.</param>
    public void Reset(Vector256<float>[] taps, float usualPower)
    {
        _taps = taps;
        _usualPower = usualPower;
        _gauge = new(setup.SampleRateHz);
        Tracker.Reset();
    }

    /// <summary>Gives the tracker the samples before this one, which add no evidence.</summary>
    public void Prime(Epoch epoch, int first)
    {
        for (int n = Math.Max(_order - epoch.LeadSamples, first - (2 * epoch.LeadSamples)); n < first; n++)
        {
            if (Whiten(epoch, n) is { } sample)
            {
                TrackNoise(sample, Vector256.Dot(Tracker.Apply(sample), Tracker.Apply(sample)));
            }

            if (n % NoiseTracker.BlockSamples == 0)
            {
                Refresh();
            }
        }

        Refresh();
    }

    public void Refresh() => Tracker.Refresh(_usualPower / Math.Min(setup.Channels.Count, Components.Count));

    /// <summary>
    /// Sample <paramref name="n"/>, which follows the last one asked for; all zero if it rests on a rejected one.
    /// </summary>
    public (Vector256<float> Sample, float Weight) Next(Epoch epoch, int n)
    {
        if (Whiten(epoch, n) is not { } sample)
        {
            return default;
        }

        Vector256<float> tracked = Tracker.Apply(sample);
        float power = Vector256.Dot(tracked, tracked);
        TrackNoise(sample, power);
        return (tracked, _gauge.Weigh(power / _usualPower));
    }

    // A spike must not blind the tracker for a second.
    private void TrackNoise(Vector256<float> sample, float power) =>
        Tracker.Add(sample * MathF.Sqrt(Math.Min((float)Tuning.TrackClip * _usualPower / power, 1)));

    private Vector256<float>? Whiten(Epoch epoch, int n)
    {
        if (epoch.Rejected(n - _order, _order + 1).Contains(true))
        {
            return null;
        }

        Vector256<float> sample = default;
        for (int channel = 0; channel < epoch.Channels; channel++)
        {
            ReadOnlySpan<float> past = epoch.Samples(channel, n - _order, _order + 1);
            Vector256<float> sum = default;
            for (int lag = 0; lag < past.Length; lag++)
            {
                sum += _taps[(lag * epoch.Channels) + channel] * past[_order - lag];
            }

            sample += sum;
        }

        return float.IsFinite(Vector256.Dot(sample, sample)) ? sample : null;
    }
}
