using System.Globalization;
using PhaseBci.Core;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Filters;

namespace PhaseBci.Decoding.Epochs;

/// <summary>
/// The last seconds of a signal behind the front end, at its full rate, from which epochs are cut. Samples are numbered as
/// they came; their ticks count the lost ones too, which keeps an epoch aligned after a gap.
/// </summary>
internal sealed class SignalHistory
{
    /// <summary>How far back it reaches, unless the signal is too large for that.</summary>
    public const double Seconds = 10;

    private const double LeastRateHz = 20;
    private const int MostValues = 64 << 20;
    private const double PeriodMemorySeconds = 4;
    private const double PeriodTolerance = 0.02;
    private const double LongestGapPeriods = 1e12;

    private readonly FrontEnd _frontEnd;
    private readonly float[] _values;
    private readonly Stamp[] _stamps;
    private readonly int _channels;
    private readonly double _rateHz;

    /// <exception cref="InputException">Nothing can be decoded at the signal's rate.</exception>
    public SignalHistory(SignalInfo signal, int[] columns)
    {
        CheckRate(signal);
        _channels = columns.Length;
        _rateHz = signal.SampleRateHz;
        _frontEnd = new FrontEnd(signal, columns);
        _stamps = new Stamp[(int)Math.Min(Seconds * _rateHz, MostValues / Math.Max(_channels, 1))];
        _values = new float[_stamps.Length * _channels];
    }

    /// <summary>The number of samples added so far.</summary>
    public long Count { get; private set; }

    /// <summary>The number of the oldest sample that it still holds.</summary>
    public long Oldest => Math.Max(0, Count - _stamps.Length);

    /// <summary>The most samples to add before every open epoch has had its turn.</summary>
    public int Stride => _stamps.Length / 40;

    /// <summary>The newest sample's stamp; before the first, one that is earlier than any time.</summary>
    public Stamp Newest { get; private set; } = new(-1, double.NegativeInfinity, 0);

    public ReadOnlySpan<float> this[long sample] => _values.AsSpan(Slot(sample) * _channels, _channels);

    public static void CheckRate(SignalInfo signal)
    {
        if (signal.SampleRateHz is not (>= LeastRateHz and <= Limits.SampleRateHz))
        {
            throw new InputException(string.Create(
                CultureInfo.InvariantCulture,
                $"{signal.Source} has {signal.SampleRateHz:0.###} samples a second, "
                + $"and decoding needs {LeastRateHz} to {Limits.SampleRateHz}. Choose a source of EEG."));
        }
    }

    public Stamp StampOf(long sample) => _stamps[Slot(sample)];

    public void Add(SampleBlock block, int start, int count)
    {
        for (int sample = start; sample < start + count; sample++)
        {
            Stamp stamp = Next(block.Seconds[sample]);
            if (stamp.Tick > Newest.Tick + 1)
            {
                _frontEnd.Coast(stamp.Tick - Newest.Tick - 1);
            }

            int slot = Slot(Count++);
            _stamps[slot] = Newest = stamp;
            _frontEnd.Step(block[sample], _values.AsSpan(slot * _channels, _channels));
        }
    }

    /// <summary>The stamp of the sample, taken or lost, that is nearest to a time no later than the newest.</summary>
    public Stamp Nearest(double seconds)
    {
        long low = Oldest;
        long high = Count - 1;
        while (low < high)
        {
            long middle = (low + high) / 2;
            (low, high) = StampOf(middle).Seconds < seconds ? (middle + 1, high) : (low, middle);
        }

        Stamp near = StampOf(low > Oldest && seconds - StampOf(low - 1).Seconds < StampOf(low).Seconds - seconds ? low - 1 : low);
        long ticks =
            (long)Math.Round(Math.Clamp((seconds - near.Seconds) / near.PeriodSeconds, -LongestGapPeriods, LongestGapPeriods));
        return near with { Tick = near.Tick + ticks, Seconds = near.Seconds + (ticks * near.PeriodSeconds) };
    }

    private Stamp Next(double seconds)
    {
        if (Count == 0)
        {
            return new Stamp(0, seconds, 1 / _rateHz);
        }

        double period = Newest.PeriodSeconds;
        double step = seconds - Newest.Seconds;
        if (step > SampleBlock.GapPeriods * period)
        {
            return new Stamp(Newest.Tick + (long)Math.Round(Math.Min(step / period, LongestGapPeriods)), seconds, period);
        }

        // A running mean, in which the nominal period counts as one second's worth.
        double plausible = Math.Clamp(step * _rateHz, 1 - PeriodTolerance, 1 + PeriodTolerance) / _rateHz;
        period += (plausible - period) / Math.Min(Count + _rateHz, PeriodMemorySeconds * _rateHz);
        return new Stamp(Newest.Tick + 1, seconds, period);
    }

    private int Slot(long sample) => (int)(sample % _stamps.Length);

    /// <summary>When a sample was taken, and the time between samples as it was known then.</summary>
    public readonly record struct Stamp(long Tick, double Seconds, double PeriodSeconds);
}
