using System.Diagnostics;

namespace PhaseBci.Acquisition.Lsl;

/// <summary>The end of a wait for a peer. It is in real time, since a faster clock does not make a network faster.</summary>
[Experimental("PHASEBCI")]
public readonly struct Deadline(TimeSpan wait, CancellationToken cancellation = default)
{
    private static readonly TimeSpan LongestSlice = TimeSpan.FromMilliseconds(100);

    private readonly long _start = Stopwatch.GetTimestamp();

    public TimeSpan Left => wait - Stopwatch.GetElapsedTime(_start) is { Ticks: > 0 } left ? left : TimeSpan.Zero;

    /// <summary>How long to block before looking again: whole milliseconds, as the system's waits count.</summary>
    public TimeSpan Slice => Left < LongestSlice ? TimeSpan.FromMilliseconds(Math.Ceiling(Left.TotalMilliseconds)) : LongestSlice;

    /// <exception cref="OperationCanceledException">The wait was cancelled.</exception>
    public bool HasPassed()
    {
        cancellation.ThrowIfCancellationRequested();
        return Left == TimeSpan.Zero;
    }

    public void ThrowIfPassed(string what)
    {
        if (HasPassed())
        {
            throw new TimeoutException(what);
        }
    }
}
