namespace PhaseBci.Acquisition.Timing;

/// <summary>
/// Gives out the times. A grid advances by one period a sample on the sender's clock; a correction, which only ever glides,
/// lays it on the earliest of the recent stamps and carries it over to the local clock.
/// </summary>
internal sealed class EvenGrid(StampTrend trend)
{
    /// <summary>
    /// No link delivers a sample this much earlier than its neighbours: the stamp is wrong, or the clock was reset.
    /// </summary>
    public const double WildSeconds = 1;

    private const double GlideSeconds = 0.5;
    private const double SteepestGlide = 0.25;
    private const double LongestCatchUpSeconds = 10;

    private readonly RecentValues _windowDelays = new(15);
    private double _gridSeconds;
    private double _usualDelaySeconds;
    private double _lastWindowDelaySeconds;
    private double _leastDelaySeconds;
    private double _windowStartSeconds;
    private double _correctionSeconds;
    private double _bridgeSeconds;
    private double _lastSeconds = double.NegativeInfinity;

    /// <summary>What carries a stamp over to the local clock.</summary>
    public double OffsetSeconds { get; set; }

    /// <summary>How much later than usual a stamp is, for the sample that is this many places after the next.</summary>
    public double Delay(double stampSeconds, int ahead) =>
        stampSeconds - _gridSeconds - (ahead * trend.PeriodSeconds) - _usualDelaySeconds;

    /// <summary>The part of a delay that the latest window already had, and that is therefore drift and not loss.</summary>
    public double DriftSeconds => Math.Max(0, _lastWindowDelaySeconds - _usualDelaySeconds);

    /// <summary>Leaves room for samples that were lost.</summary>
    public void Skip(double seconds) => _gridSeconds += seconds;

    /// <summary>Forgets the stamps so far, and starts afresh this much later than they led to expect.</summary>
    public void Restart(double delaySeconds)
    {
        _gridSeconds += _usualDelaySeconds + delaySeconds;
        _usualDelaySeconds = 0;
        _lastWindowDelaySeconds = 0;
        _leastDelaySeconds = 0;
        _windowStartSeconds = _gridSeconds;
        _windowDelays.Clear();

        // Times never go back. A short overlap is caught up with; a long one is bridged until an offset explains it.
        double overlap = Math.Max(0, _lastSeconds + trend.PeriodSeconds - _gridSeconds - OffsetSeconds);
        _bridgeSeconds = overlap > LongestCatchUpSeconds ? overlap + trend.PeriodSeconds : 0;
        _correctionSeconds = OffsetSeconds + Math.Max(overlap, _bridgeSeconds);
    }

    /// <summary>The time of the next sample.</summary>
    public double Next(double stampSeconds)
    {
        if (Math.Abs(Delay(stampSeconds, 0)) < WildSeconds)
        {
            Learn(stampSeconds);
        }

        _lastSeconds = Math.Max(_gridSeconds + _correctionSeconds, Math.BitIncrement(_lastSeconds));
        double period = trend.PeriodSeconds;
        double error = OffsetSeconds + _bridgeSeconds + _usualDelaySeconds - _correctionSeconds;
        _correctionSeconds += period * Math.Clamp(error / Math.Max(GlideSeconds, period), -SteepestGlide, SteepestGlide);
        _gridSeconds += period;
        return _lastSeconds;
    }

    private void Learn(double stampSeconds)
    {
        if (Math.Abs(stampSeconds - _windowStartSeconds) >= StampTrend.WindowSeconds)
        {
            _windowDelays.Add(_leastDelaySeconds);
            _usualDelaySeconds = _windowDelays.Quantile(0.5);
            _lastWindowDelaySeconds = _leastDelaySeconds;
            _leastDelaySeconds = double.PositiveInfinity;
            _windowStartSeconds = stampSeconds;
        }

        _leastDelaySeconds = Math.Min(_leastDelaySeconds, stampSeconds - _gridSeconds);
    }
}
