namespace PhaseBci.Acquisition.Timing;

/// <summary>
/// Learns a stream's true period and its jitter from raw stamps. Delivery only ever delays a stamp, so the earliest one of each
/// short window is the most truthful. The links between those give the period, once the ones that span a loss are set aside.
/// </summary>
internal sealed class StampTrend(double nominalPeriodSeconds)
{
    public const double WindowSeconds = 0.25;

    private const int Links = 256;
    private const int LinksToLearn = 4;
    private const double WidestRateRatio = 16;

    private readonly RecentValues _linkSeconds = new(Links);
    private readonly RecentValues _linkSamples = new(Links);
    private readonly RecentValues _linkPeriods = new(Links);
    private readonly RecentValues _windowGains = new(32);
    private readonly double _nominalSeconds = nominalPeriodSeconds;
    private Point _latest = new(-1, double.NaN);
    private Point _earliest;
    private Point? _earliestBefore;
    private Point? _slowestDelivery;
    private double _windowStartSeconds;
    private double _gainSeconds;
    private double _usualGainSeconds;

    public double PeriodSeconds { get; private set; } = nominalPeriodSeconds;

    public bool IsLearned => _linkSeconds.Values.Length >= LinksToLearn;

    /// <summary>How much sooner a delivery tends to come than recent ones predict. No loss can make it do that.</summary>
    public double JitterSeconds => IsLearned ? _usualGainSeconds : Math.Max(_usualGainSeconds, _gainSeconds);

    /// <summary>The delay that is no sign of a loss. It is over half a period, which is what makes a step a gap.</summary>
    public double ToleranceSeconds => Math.Max(0.6 * PeriodSeconds, 1.5 * JitterSeconds);

    /// <summary>Whether two stamps in a row belong to different deliveries, and not to one burst.</summary>
    public bool AreApart(double earlierSeconds, double laterSeconds) =>
        Math.Abs(laterSeconds - earlierSeconds) > PeriodSeconds / 4;

    /// <summary>True when the stamp closed a window, and so may have changed the estimates.</summary>
    public bool Add(double stampSeconds)
    {
        var point = new Point(_latest.Sample + 1, stampSeconds);
        if (AreApart(_latest.Seconds, stampSeconds))
        {
            EndDelivery(_latest);
        }

        bool closes = point.Sample > 0 && Math.Abs(stampSeconds - _windowStartSeconds) >= WindowSeconds;
        if (closes)
        {
            CloseWindow();
        }

        if (closes || point.Sample == 0)
        {
            _earliest = point;
            _windowStartSeconds = stampSeconds;
        }
        else if (Delay(_earliest, point) < 0)
        {
            _earliest = point;
        }

        _latest = point;
        return closes;
    }

    private double Delay(Point from, Point to) => to.Seconds - from.Seconds - ((to.Sample - from.Sample) * PeriodSeconds);

    // Bluetooth links gain a little with every packet and then fall back at once, so gains are summed over a while.
    private void EndDelivery(Point last)
    {
        Point slowest = _slowestDelivery ?? last;
        double gain = -Delay(slowest, last);
        _gainSeconds = Math.Max(_gainSeconds, gain);
        _slowestDelivery = gain <= 0 || Math.Abs(last.Seconds - slowest.Seconds) > 2 * WindowSeconds ? last : slowest;
    }

    private void CloseWindow()
    {
        _windowGains.Add(_gainSeconds);
        _usualGainSeconds = _windowGains.Quantile(0.75);
        _gainSeconds = 0;
        if (_earliestBefore is { } before)
        {
            double seconds = _earliest.Seconds - before.Seconds;
            long samples = _earliest.Sample - before.Sample;
            _linkSeconds.Add(seconds);
            _linkSamples.Add(samples);
            _linkPeriods.Add(seconds / samples);
        }

        _earliestBefore = _earliest;
        if (IsLearned)
        {
            PeriodSeconds = Math.Clamp(EstimatePeriod(), _nominalSeconds / WidestRateRatio, _nominalSeconds * WidestRateRatio);
        }
    }

    private double EstimatePeriod()
    {
        // Frequent losses look like a slow board, so the declared rate is believed while a fair share of the links bear it out.
        Fit declared = FitNear(_nominalSeconds);
        Fit fit = FitNear(declared.Share >= 0.2 ? declared.PeriodSeconds : FitNear(_linkPeriods.Quantile(0.5)).PeriodSeconds);

        // A drift is believed as far as it stands out from the jitter at the ends of the unbroken chains of links.
        double drift = (fit.PeriodSeconds - _nominalSeconds) * fit.Samples;
        double doubt = JitterSeconds * JitterSeconds * (1 + fit.Breaks);
        double belief = drift == 0 ? 0 : drift * drift / ((drift * drift) + doubt);
        return _nominalSeconds + (belief * (fit.PeriodSeconds - _nominalSeconds));
    }

    private Fit FitNear(double periodSeconds)
    {
        ReadOnlySpan<double> linkSeconds = _linkSeconds.Values, linkSamples = _linkSamples.Values;
        double seconds = 0;
        double samples = 0;
        double allSamples = 0;
        int breaks = 0;
        double tolerance = ToleranceSeconds;
        for (int link = 0; link < linkSeconds.Length; link++)
        {
            allSamples += linkSamples[link];
            if (Math.Abs(linkSeconds[link] - (linkSamples[link] * periodSeconds)) <= tolerance)
            {
                seconds += linkSeconds[link];
                samples += linkSamples[link];
            }
            else
            {
                breaks++;
            }
        }

        return new Fit(samples > 0 ? seconds / samples : periodSeconds, samples, samples / allSamples, breaks);
    }

    private readonly record struct Point(long Sample, double Seconds);

    private readonly record struct Fit(double PeriodSeconds, double Samples, double Share, int Breaks);
}
