namespace PhaseBci.Acquisition.Lsl.Managed;

/// <summary>
/// The latest bytes that an outlet has sent, in one fixed ring that each consumer reads at its own pace. A consumer that
/// stalls therefore costs no memory and delays nobody; once it is a whole ring behind it is cut off, and so knows of its loss.
/// </summary>
internal sealed class Backlog(int capacityBytes, bool repeatsLatest)
{
    private readonly byte[] _ring = GC.AllocateUninitializedArray<byte>(capacityBytes);
    private readonly object _gate = new();
    private long _written;
    private long _latestStart;
    private bool _complete;

    /// <summary>Where a new consumer starts.</summary>
    public long Join()
    {
        lock (_gate)
        {
            return repeatsLatest ? _latestStart : _written;
        }
    }

    /// <summary>Adds one sample, which consumers see at the latest after <see cref="Announce"/>.</summary>
    public void Add(ReadOnlySpan<byte> sample)
    {
        lock (_gate)
        {
            int at = (int)(_written % _ring.Length);
            int first = Math.Min(sample.Length, _ring.Length - at);
            sample[..first].CopyTo(_ring.AsSpan(at));
            sample[first..].CopyTo(_ring);
            _latestStart = _written;
            _written = _written + sample.Length;
        }
    }

    public void Announce(bool complete = false)
    {
        lock (_gate)
        {
            _complete |= complete;
            Monitor.PulseAll(_gate);
        }
    }

    /// <summary>Copies the bytes that follow a position, if any come in time; false when there will be no more for it.</summary>
    public bool TryRead(long position, Span<byte> buffer, TimeSpan wait, out int length)
    {
        lock (_gate)
        {
            if (position == _written && !_complete)
            {
                Monitor.Wait(_gate, wait);
            }

            int at = (int)(position % _ring.Length);
            length = (int)Math.Min(_written - position, Math.Min(buffer.Length, _ring.Length - at));
            _ring.AsSpan(at, length).CopyTo(buffer);
            return _written - position <= _ring.Length && (length > 0 || !_complete);
        }
    }
}
