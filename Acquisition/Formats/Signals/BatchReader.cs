using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Signals;

/// <summary>Hands out samples that are decoded in batches of the file's size, in blocks of the caller's.</summary>
internal abstract class BatchReader(int channels, int batchSamples, Timeline times) : ISampleReader
{
    /// <summary>A batch of this many values stays in the processor's cache while its channels are interleaved.</summary>
    protected const int BatchValues = 1 << 16;

    private readonly float[] _batch = new float[channels * batchSamples];
    private int _count;
    private int _taken;
    private long _next;

    public bool Read(SampleBlock block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Channels, channels);
        block.Count = 0;
        while (block.Count < block.Capacity)
        {
            if (_taken == _count)
            {
                _count = Decode(_next, _batch);
                _taken = 0;
                if (_count == 0)
                {
                    break;
                }
            }

            int first = block.Count;
            int count = Math.Min(_count - _taken, block.Capacity - first);
            block.Count += count;
            _batch.AsSpan(_taken * channels, count * channels).CopyTo(block.Values[(first * channels)..]);
            _taken += count;
            foreach (ref double seconds in block.Seconds[first..])
            {
                seconds = times.SecondsOf(_next++);
            }
        }

        return block.Count > 0;
    }

    public abstract void Dispose();

    /// <summary>Decodes the next batch, one whole sample after another, and gives its length; 0 at the end.</summary>
    protected abstract int Decode(long firstSample, Span<float> values);
}
