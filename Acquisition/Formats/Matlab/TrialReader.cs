using PhaseBci.Acquisition.Formats.Signals;

namespace PhaseBci.Acquisition.Formats.Matlab;

/// <summary>
/// Reads an array's trials in turn. Compressed numbers can only be read forward, so it keeps as many as the order of the axes
/// makes necessary: none where channels come first and samples second, and else a trial, a block or all.
/// </summary>
internal sealed class TrialReader(MatArray array, TrialAxes axes, Timeline times)
    : BatchReader(axes.Channels, BatchValues / axes.Channels, times)
{
    private readonly MatElements _elements = array.Open();
    private float[]? _slab;
    private long _slabEnd;

    public override void Dispose() => _elements.Dispose();

    protected override int Decode(long firstSample, Span<float> values)
    {
        (long trial, long first) = Math.DivRem(firstSample, axes.Samples);
        int count = trial < axes.Trials ? (int)Math.Min(values.Length / axes.Channels, axes.Samples - first) : 0;
        if (count == 0)
        {
            _elements.Verify();
            return 0;
        }

        if (axes.ChannelStride == 1 && axes.SampleStride == axes.Channels)
        {
            _elements.ReadNumbers(array.Coding, values[..(count * axes.Channels)]);
            return count;
        }

        _slab ??= new float[axes.SlabValues];
        long firstValue = axes.Locate(trial).FirstValue;
        if (firstValue >= _slabEnd)
        {
            _elements.ReadNumbers<float>(array.Coding, _slab);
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
