using PhaseBci.Acquisition.Timing;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Signals;

/// <summary>Reads a file that keeps raw stamps, through the same clock as a live stream.</summary>
internal abstract class ClockedReader(int channels, double rateHz) : ISampleReader
{
    private const int MostUnread = 256;
    private const double RateTolerance = 0.02;

    private readonly float[] _values = new float[channels];

    protected SampleClock Clock { get; } = new(channels, rateHz);

    public bool Read(SampleBlock block)
    {
        while (!Clock.Read(block))
        {
            for (int i = 0; i < Math.Min(block.Capacity, MostUnread); i++)
            {
                if (!TryReadSample(out double stampSeconds, _values))
                {
                    Clock.Flush();
                    return Clock.Read(block);
                }

                Clock.Add(stampSeconds, _values);
            }
        }

        return true;
    }

    /// <summary>Reads to the end, and adds what the stamps gave cause to say.</summary>
    /// <param name="warnings">Receives the sentences.</param>
    /// <param name="gap">Told the number of each sample that follows a gap, and the time that is missing.</param>
    /// <returns>The number of samples, and the time of the first.</returns>
    public (long Samples, double StartSeconds) Survey(List<string> warnings, Action<long, double>? gap = null)
    {
        var block = new SampleBlock(channels, MostUnread);
        long samples = 0;
        double start = 0;
        double last = 0;
        int gaps = 0;
        double lost = 0;
        while (Read(block))
        {
            double period = 1 / Math.Min(rateHz, Clock.MeasuredRateHz);
            foreach (double seconds in block.Seconds)
            {
                if (samples == 0)
                {
                    start = seconds;
                }
                else if (seconds - last > SampleBlock.GapPeriods * period)
                {
                    gaps++;
                    lost += seconds - last - period;
                    gap?.Invoke(samples, seconds - last - period);
                }

                samples++;
                last = seconds;
            }
        }

        warnings.AddRange(Clock.Warnings);
        if (gaps > 0)
        {
            warnings.Add(FormattableString.Invariant(
                $"Samples are missing in {gaps} place(s), {lost:0.###} s in all. The gaps are kept."));
        }

        if (Math.Abs((Clock.MeasuredRateHz / rateHz) - 1) > RateTolerance)
        {
            warnings.Add(FormattableString.Invariant(
                $"The rate is given as {rateHz:G6} Hz, but the stamps show {Clock.MeasuredRateHz:G4} Hz. Choose with --rate."));
        }

        return (samples, start);
    }

    public abstract void Dispose();

    /// <summary>False at the end, and at every call after it.</summary>
    protected abstract bool TryReadSample(out double stampSeconds, Span<float> values);
}
