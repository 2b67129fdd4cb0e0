namespace PhaseBci.Core.Threading;

/// <summary>A bounded queue from one thread to one other that never locks, waits or allocates.</summary>
[Experimental("PHASEBCI")]
public sealed class HandoverQueue<T>(int capacity)
    where T : struct
{
    private readonly T[] _items = new T[capacity];
    private readonly ThreadOwner _writer = new("Adding to a queue");
    private long _written;
    private long _read;

    /// <summary>False, with the item left out, when the reader is a whole queue behind.</summary>
    public bool TryAdd(in T item)
    {
        _writer.Assert();
        if (_written - Volatile.Read(ref _read) == _items.Length)
        {
            return false;
        }

        _items[_written % _items.Length] = item;
        Volatile.Write(ref _written, _written + 1);
        return true;
    }

    public bool TryTake(out T item)
    {
        if (_read == Volatile.Read(ref _written))
        {
            item = default;
            return false;
        }

        item = _items[_read % _items.Length];
        Volatile.Write(ref _read, _read + 1);
        return true;
    }
}
