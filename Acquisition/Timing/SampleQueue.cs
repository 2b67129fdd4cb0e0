using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Timing;

/// <summary>Samples on their way through the clock: first held under their raw stamps, then ready under their times.</summary>
internal sealed class SampleQueue(int channels, int capacity)
{
    private double[] _seconds = new double[capacity];
    private float[] _values = new float[capacity * channels];
    private int _first;
    private int _ready;

    public int Held { get; private set; }

    public double StampOf(int held) => _seconds[SlotOf(_ready + held)];

    public void Hold(double stampSeconds, ReadOnlySpan<float> values)
    {
        if (_ready + Held == _seconds.Length)
        {
            Grow();
        }

        int slot = SlotOf(_ready + Held++);
        _seconds[slot] = stampSeconds;
        values.CopyTo(_values.AsSpan(slot * channels, channels));
    }

    public void ReleaseOldest(double seconds)
    {
        _seconds[SlotOf(_ready++)] = seconds;
        Held--;
    }

    public bool Read(SampleBlock block)
    {
        block.Count = Math.Min(_ready, block.Capacity);
        int beforeWrap = Math.Min(block.Count, _seconds.Length - _first);
        _seconds.AsSpan(_first, beforeWrap).CopyTo(block.Seconds);
        _seconds.AsSpan(0, block.Count - beforeWrap).CopyTo(block.Seconds[beforeWrap..]);
        _values.AsSpan(_first * channels, beforeWrap * channels).CopyTo(block.Values);
        _values.AsSpan(0, (block.Count - beforeWrap) * channels).CopyTo(block.Values[(beforeWrap * channels)..]);
        _ready -= block.Count;

        // Starting over when empty keeps a well-stamped stream within the same few cache lines.
        _first = _ready + Held == 0 ? 0 : SlotOf(block.Count);
        return block.Count > 0;
    }

    private int SlotOf(int position) => (_first + position) % _seconds.Length;

    // Only for a caller that adds seconds of samples without reading any. With the ring laid twice, no slot moves.
    private void Grow()
    {
        _seconds = [.. _seconds, .. _seconds];
        _values = [.. _values, .. _values];
    }
}
