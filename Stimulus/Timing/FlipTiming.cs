namespace PhaseBci.Stimulus.Timing;

/// <summary>What the intervals between flips say about a display.</summary>
public sealed record FlipTiming
{
    internal const double UsualRefreshHz = 60;

    private const double OffGridPeriods = 0.15;
    private const double MostShareOffClaim = 0.1;

    /// <summary>The number of intervals that were measured.</summary>
    public required int Intervals { get; init; }

    /// <summary>The rate that the system claims; 0 where it does not say.</summary>
    public required double ReportedRefreshHz { get; init; }

    /// <summary>The rate of the flips, with missed refreshes allowed for.</summary>
    public required double MeasuredRefreshHz { get; init; }

    /// <summary>The standard deviation of the intervals in which no refresh was missed.</summary>
    public required double SpreadSeconds { get; init; }

    /// <summary>The refreshes that were missed, each in an interval of over 1.5 periods.</summary>
    public required int MissedRefreshes { get; init; }

    /// <summary>Whether flips really wait for the display, whatever the driver says.</summary>
    public required bool HasVsync { get; init; }

    /// <summary>Whether the display refreshes when a late frame arrives, instead of keeping its own beat.</summary>
    public required bool HasVariableRefresh { get; init; }

    internal bool KeepsClaimedRate => Math.Abs((MeasuredRefreshHz / ClaimedHz(ReportedRefreshHz)) - 1) <= MostShareOffClaim;

    /// <summary>The rate to go by until a better one has been measured.</summary>
    internal static double ClaimedHz(double reportedHz) => reportedHz > 0 ? reportedHz : UsualRefreshHz;

    /// <param name="intervals">Between flips that were asked for as fast as they came.</param>
    /// <param name="lateIntervals">Before flips that were held back by between one and two periods.</param>
    /// <param name="reportedHz">What the system claims, or 0.</param>
    internal static FlipTiming Of(double[] intervals, double[] lateIntervals, double reportedHz)
    {
        double rough = RoughPeriod(intervals);
        int[] refreshes = [.. intervals.Select(interval => (int)Math.Max(1, Math.Round(interval / rough)))];
        double period = FittedPeriod(intervals, refreshes);
        double spread = Spread.Of([.. intervals.Where((_, flip) => refreshes[flip] == 1)]);

        // A display with a beat of its own makes a late frame wait for it. Without one, about 70 % land between two beats.
        int offGrid = lateIntervals.Count(interval => Math.Abs(Math.IEEERemainder(interval / period, 1)) > OffGridPeriods);
        bool keepsBeat = offGrid <= lateIntervals.Length / 3;
        bool hasVsync = reportedHz > 0
            ? rough * reportedHz > 0.75
            : keepsBeat && spread < 0.05 * period && period > 0.002 && refreshes.Sum() < 1.2 * intervals.Length;
        return new FlipTiming
        {
            Intervals = intervals.Length,
            ReportedRefreshHz = reportedHz,
            MeasuredRefreshHz = 1 / period,
            SpreadSeconds = spread,
            MissedRefreshes = hasVsync ? refreshes.Sum() - intervals.Length : 0,
            HasVsync = hasVsync,
            HasVariableRefresh = hasVsync && !keepsBeat,
        };
    }

    /// <summary>The lower third of the intervals, which missed refreshes do not reach.</summary>
    internal static double RoughPeriod(IReadOnlyCollection<double> intervals) =>
        Math.Max(1e-6, intervals.Order().ElementAt(intervals.Count / 3));

    // The least-squares slope of time against refresh number, in which a stamp's jitter counts far less than in a mean interval.
    private static double FittedPeriod(double[] intervals, int[] refreshes)
    {
        double count = 0, time = 0, counts = 0, times = 0, squares = 0, products = 0;
        for (int flip = 0; flip < intervals.Length; flip++)
        {
            count = count + refreshes[flip];
            time = time + intervals[flip];
            counts = counts + count;
            times = times + time;
            squares = squares + (count * count);
            products = products + (count * time);
        }

        int flips = intervals.Length + 1;
        return Math.Max(1e-6, ((flips * products) - (counts * times)) / ((flips * squares) - (counts * counts)));
    }
}
