using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;

namespace PhaseBci.Acquisition.Formats.Arrays;

/// <summary>
/// Reads an array's trials in turn. Compressed numbers can only be read forward, so it keeps as many as the order of the axes
/// makes necessary: none where channels vary fastest and samples next, and else a trial, a block or all.
/// </summary>
internal sealed class TrialReader(StoredArray array, TrialAxes axes, Timeline times)
    : BatchReader(axes.Channels, BatchValues / axes.Channels, times)
{
    private readonly IValueReader _stored = array.Open();
    private float[]? _slab;
    private long _slabEnd;

    public override void Dispose() => _stored.Dispose();

    protected override int Decode(long firstSample, Span<float> values)
    {
        (long trial, long first) = Math.DivRem(firstSample, axes.Samples);
        int count = trial < axes.Trials ? (int)Math.Min(values.Length / axes.Channels, axes.Samples - first) : 0;
        if (count == 0)
        {
            _stored.Verify();
            return 0;
        }

        if (axes.IsSampleBySample)
        {
            _stored.Read(values[..(count * axes.Channels)]);
            return count;
        }

        _slab ??= new float[axes.SlabValues];
        long firstValue = axes.Locate(trial).FirstValue;
        if (firstValue >= _slabEnd)
        {
            _stored.Read<float>(_slab);
            _slabEnd += _slab.Length;
        }

        long sampleStride = axes.SampleStride;
        long channelStride = axes.ChannelStride;
        int channels = axes.Channels;
        for (int channel = 0; channel < channels; channel++)
        {
            long start = (firstValue % _slab.Length) + (first * sampleStride) + (channel * channelStride);
            for (int sample = 0; sample < count; sample++)
            {
                values[(sample * channels) + channel] = _slab[start + (sample * sampleStride)];
            }
        }

        return count;
    }
}
