using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Formats.Tables;

/// <summary>
/// Makes a time column say what it can: the rate, and where rows are missing. Markers sit on rows, so nothing is gained from a
/// stamp's own value, which is mostly the rounded time at which a packet reached the computer.
/// </summary>
internal static class TableTimes
{
    private const int RowsInSpan = 64;
    private const double PacketPeriods = 0.1;
    private const double SetBackSeconds = 0.5;
    private const double LongestPeriodSeconds = 0.15;

    // Less than a factor of two, by which boards can be set to other rates than their usual ones.
    private const double BoardMismatch = 0.5;

    private static readonly double[] UsualRatesHz =
        [100, 125, 128, 160, 200, 240, 250, 256, 300, 500, 512, 600, 1000, 1024, 2000, 2048];

    public static Timeline Of(
        List<double> stamps, TableColumns columns, double? givenRateHz, string source, List<string> warnings)
    {
        double? statedRateHz = givenRateHz ?? columns.StatedRateHz;
        double[] boardRatesHz = [.. columns.Boards.SelectMany(board => board.RatesHz)];
        double step = UsualStep(stamps);
        if (!(step > 0))
        {
            string cause = columns.Time is null ? "has no time column" : "has times that do not rise from row to row";
            return (statedRateHz ?? (boardRatesHz is [var only] ? only : null)) is { } stated
                ? new Timeline(SignalLimits.CheckRate(stated, source))
                : throw new InputException(
                    $"{source} {cause}. Give its sample rate with --rate, or name a column with --time-column.");
        }

        double origin = stamps.Find(double.IsFinite);
        double unit = columns.TimeUnitSeconds ?? UnitSeconds(origin, step, statedRateHz, source, warnings);
        double rateHz = SignalLimits.CheckRate(statedRateHz ?? 1 / (step * unit), source);
        if (statedRateHz is null)
        {
            double measuredHz = Measure(stamps, origin, unit, rateHz);
            rateHz = boardRatesHz.Where(rate => Mismatch(rate, measuredHz) < BoardMismatch).ToList() is [_, ..] near
                ? near.MinBy(rate => Mismatch(rate, measuredHz))
                : SignalLimits.CheckRate(Rounded(measuredHz, stamps.Count), source);
        }

        var times = new Timeline(rateHz);
        using var clocked = new Stamps(stamps, origin, unit, rateHz);
        clocked.Survey(warnings, (row, lostSeconds) => times.Resume(row, times.SecondsOf(row) + lostSeconds));
        return times;
    }

    /// <summary>A first guess, from the median length of short spans of rows.</summary>
    private static double UsualStep(List<double> stamps)
    {
        int rows = Math.Clamp(stamps.Count / 8, 1, RowsInSpan);
        double[] spans =
        [
            .. Enumerable.Range(0, Math.Max(0, stamps.Count - 1) / rows)
                .Select(span => stamps[(span + 1) * rows] - stamps[span * rows])
                .Where(double.IsFinite)
                .Order(),
        ];
        return spans.ElementAtOrDefault(spans.Length / 2) / rows;
    }

    /// <summary>From end to end where no row is missing, which is the most exact; else as the sample clock finds it.</summary>
    private static double Measure(List<double> stamps, double origin, double unitSeconds, double guessHz)
    {
        int first = stamps.FindIndex(double.IsFinite);
        int last = stamps.FindLastIndex(double.IsFinite);

        // The rows of a packet arrive together, so the span runs from the end of the first packet.
        while (first + 1 < last && (stamps[first + 1] - stamps[first]) * unitSeconds * guessHz < PacketPeriods)
        {
            first++;
        }

        double overallHz = (last - first) / ((stamps[last] - stamps[first]) * unitSeconds);
        (bool whole, double clockHz) = Survey(guessHz);

        // In a short file, packets can put the guess so far off that rows seem to be missing.
        return Mismatch(overallHz, clockHz) < 0.05 && (whole || Survey(overallHz).Whole) ? overallHz : clockHz;

        (bool Whole, double RateHz) Survey(double rateHz)
        {
            using var clocked = new Stamps(stamps, origin, unitSeconds, rateHz);
            int gaps = 0;
            clocked.Survey([], (_, _) => gaps++);
            return (gaps == 0, clocked.MeasuredRateHz);
        }
    }

    private static double UnitSeconds(double origin, double step, double? rateHz, string source, List<string> warnings)
    {
        if (rateHz is { } known)
        {
            // Steps of one may count samples.
            double[] units = [1, 1e-3, 1e-6, 1e-9, step == 1 ? 1 / known : 1];
            return units.MinBy(unit => Mismatch(known, 1 / (step * unit)));
        }

        if (origin > 1e11 || step < LongestPeriodSeconds)
        {
            return origin switch { > 1e17 => 1e-9, > 1e14 => 1e-6, > 1e11 when step >= LongestPeriodSeconds => 1e-3, _ => 1 };
        }

        if (step is 1 or >= 1000 * LongestPeriodSeconds)
        {
            throw new InputException(FormattableString.Invariant(
                $"The times in {source} rise by {step:G4} a row, in a unit that is not stated. Give --rate."));
        }

        warnings.Add(FormattableString.Invariant(
            $"The times rise by {step:G4} a row, so they were taken for milliseconds. If they are not, give --rate."));
        return 1e-3;
    }

    private static double Mismatch(double rateHz, double otherHz) => Math.Abs(Math.Log(rateHz / otherHz));

    /// <summary>A round rate, where a crystal's error or a few samples of jitter explain the difference.</summary>
    private static double Rounded(double measuredHz, int rows)
    {
        double usualHz = UsualRatesHz.MinBy(rate => Mismatch(rate, measuredHz));
        return Mismatch(usualHz, measuredHz) < Math.Clamp(5.0 / rows, 5e-4, 0.02) ? usualHz
            : Mismatch(Math.Round(measuredHz), measuredHz) < 1e-4 ? Math.Round(measuredHz)
            : Math.Round(measuredHz, 3);
    }

    private sealed class Stamps(List<double> stamps, double origin, double unitSeconds, double rateHz) : ClockedReader(0, rateHz)
    {
        private int _next;
        private double _shiftSeconds;

        public double MeasuredRateHz => Clock.MeasuredRateHz;

        public override void Dispose()
        {
        }

        protected override bool TryReadSample(out double stampSeconds, Span<float> values)
        {
            // Times that start again with every trial leave a pause between the trials.
            if (Seconds(_next - 1) - Math.Max(Seconds(_next), Seconds(_next + 1)) > SetBackSeconds
                && Seconds(_next - 2) > Seconds(_next + 1))
            {
                _shiftSeconds += Seconds(_next - 1) - Seconds(_next) + 1;
            }

            stampSeconds = Seconds(_next) + _shiftSeconds;
            return _next++ < stamps.Count;
        }

        private double Seconds(int row) => (uint)row < stamps.Count ? (stamps[row] - origin) * unitSeconds : double.NaN;
    }
}
