using System.Net;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Timing;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Live;

/// <summary>
/// Carries over stamps that are not on their sender's LSL clock. This computer's Unix time is read beside our own clock, which
/// is exact. Any other clock is judged from when its stamps arrive.
/// </summary>
internal sealed class ForeignClock
{
    /// <summary>No link delays a sample for this long, so a first stamp that is this far out is on some other clock.</summary>
    private const double AstraySeconds = 60;

    private readonly IClock _clock;
    private readonly ArrivalOffset _arrival = new();
    private readonly ClockSkew? _unix;
    private ClockOffset _converted;

    private ForeignClock(IClock clock, ClockSkew? unix, string? warning)
    {
        _clock = clock;
        _unix = unix;
        Warning = warning;
    }

    /// <summary>Null where nothing is lost.</summary>
    public string? Warning { get; }

    /// <summary>The clock of a stream's first stamp; null if that is the LSL clock, as it should be.</summary>
    /// <param name="stream">Whose it is.</param>
    /// <param name="stampSeconds">The stamp as it came.</param>
    /// <param name="offsetSeconds">What carries the sender's LSL clock over to ours.</param>
    /// <param name="sinceSeconds">When the stream was connected.</param>
    /// <param name="clock">Ours.</param>
    public static ForeignClock? Of(
        StreamInfo stream, double stampSeconds, double offsetSeconds, double sinceSeconds, IClock clock)
    {
        bool Fits(double offset) =>
            stampSeconds + offset >= sinceSeconds - AstraySeconds && stampSeconds + offset <= clock.NowSeconds + AstraySeconds;

        var unix = new ClockSkew(clock, () => (TimeProvider.System.GetUtcNow() - DateTimeOffset.UnixEpoch).TotalSeconds);
        string kind = SampleClock.IsUnixTime(stampSeconds) ? "Unix time" : "a clock of its own";
        return Fits(offsetSeconds) ? null
            : IsHere(stream) && Fits(unix.Read()) ? new ForeignClock(clock, unix, null)
            : new ForeignClock(clock, null, $"The stream {stream} is stamped with {kind}, not the LSL clock. "
                + "It was re-based, so phase is only as good as the link's jitter.");
    }

    public ClockOffset OffsetAt(double stampSeconds)
    {
        if (_unix?.Read() is not { } seconds)
        {
            return _arrival.Update(stampSeconds, _clock.NowSeconds);
        }

        // Each new offset is recorded, so there is one only when the computer's time has been set.
        return seconds == _converted.OffsetSeconds ? _converted : _converted = new ClockOffset(stampSeconds, seconds, 0);
    }

    private static bool IsHere(StreamInfo stream) =>
        stream.Host.Equals(Dns.GetHostName(), StringComparison.OrdinalIgnoreCase)
        || (stream.Address is { } address && IPAddress.IsLoopback(address));
}
