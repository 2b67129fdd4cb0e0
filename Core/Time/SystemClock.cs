using System.Diagnostics;

namespace PhaseBci.Core.Time;

/// <summary>
/// The machine's monotonic counter. On Linux and Windows it is the one that liblsl reads; on macOS it is behind that one by the
/// time spent asleep.
/// </summary>
public sealed class SystemClock : IClock
{
    private readonly double _speed;

    /// <summary>A clock that runs <paramref name="speed"/> times as fast as time, for simulations inside one process.</summary>
    [Experimental("PHASEBCI")]
    public SystemClock(double speed)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(speed);
        _speed = speed;
    }

    /// <summary>The clock at its true speed.</summary>
    public static SystemClock Instance { get; } = new(1);

    /// <inheritdoc />
    public double NowSeconds => _speed * Stopwatch.GetTimestamp() / Stopwatch.Frequency;

    /// <inheritdoc />
    public void WaitUntil(double seconds, CancellationToken cancellation)
    {
        const double LongestNapMs = 20;
        while (!cancellation.IsCancellationRequested && seconds - NowSeconds is > 0 and var left)
        {
#pragma warning disable RS0030 // The one place that sleeps. Short naps notice cancellation without a wait handle.
            Thread.Sleep((int)Math.Clamp(left / _speed * 1000, 1, LongestNapMs));
#pragma warning restore RS0030
        }
    }
}
