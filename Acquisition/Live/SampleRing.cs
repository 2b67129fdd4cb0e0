using PhaseBci.Core.Signals;
using PhaseBci.Core.Threading;

namespace PhaseBci.Acquisition.Live;

/// <summary>A bounded queue of samples from one thread to one other that never locks, waits or allocates.</summary>
internal sealed class SampleRing(int channels, int capacity)
{
    private readonly double[] _seconds = new double[capacity];
    private readonly float[] _values = new float[capacity * channels];
    private readonly ThreadOwner _writer = new("Writing to the sample ring");
    private long _written;
    private long _read;

    public bool IsEmpty => Volatile.Read(ref _read) == Volatile.Read(ref _written);

    /// <summary>False, with the block left out, when the reader is too far behind.</summary>
    public bool TryWrite(SampleBlock block)
    {
        _writer.Assert();
        if (_written + block.Count - Volatile.Read(ref _read) > capacity)
        {
            return false;
        }

        int at = (int)(_written % capacity);
        CopyIn(block.Seconds, _seconds, at);
        CopyIn(block.Values, _values, at * channels);
        Volatile.Write(ref _written, _written + block.Count);
        return true;
    }

    public bool Read(SampleBlock block)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(block.Channels, channels);
        block.Count = (int)Math.Min(Volatile.Read(ref _written) - _read, block.Capacity);
        int at = (int)(_read % capacity);
        CopyOut(_seconds, at, block.Seconds);
        CopyOut(_values, at * channels, block.Values);
        Volatile.Write(ref _read, _read + block.Count);
        return block.Count > 0;
    }

    private static void CopyIn<T>(Span<T> items, T[] ring, int at)
    {
        int beforeWrap = Math.Min(items.Length, ring.Length - at);
        items[..beforeWrap].CopyTo(ring.AsSpan(at));
        items[beforeWrap..].CopyTo(ring);
    }

    private static void CopyOut<T>(T[] ring, int at, Span<T> items)
    {
        int beforeWrap = Math.Min(items.Length, ring.Length - at);
        ring.AsSpan(at, beforeWrap).CopyTo(items);
        ring.AsSpan(0, items.Length - beforeWrap).CopyTo(items[beforeWrap..]);
    }
}
