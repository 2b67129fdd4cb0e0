using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Timing;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Live;

/// <summary>Measures the rate of a signal that declares none.</summary>
[Experimental("PHASEBCI")]
public static class RateProbe
{
    private const double SpanSeconds = 3;
    private const int ChunkSamples = 256;

    // Closer than any two of the usual rates are to each other.
    private const double RoundingShare = 0.01;

    private static readonly double[] UsualRatesHz = [125, 128, 200, 250, 256, 300, 500, 512, 600, 1000, 1024, 1200, 2000, 2048];
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(20);

    /// <summary>The rate that a few seconds of its stamps show: a usual one where that is near, else a whole number.</summary>
    /// <exception cref="InputException">It sends too little to tell.</exception>
    public static double Measure(ILsl lsl, StreamInfo stream, CancellationToken cancellation)
    {
        List<double> stamps = Collect(lsl, stream, cancellation);
        var trend = new StampTrend(stamps is [var first, .., var last] ? (last - first) / (stamps.Count - 1) : 0);
        stamps.ForEach(stamp => trend.Add(stamp - stamps[0]));
        double rateHz = 1 / trend.PeriodSeconds;
        return trend.IsLearned && rateHz is >= 1 and <= Limits.SampleRateHz
            ? UsualRatesHz.FirstOrDefault(usual => Math.Abs((rateHz / usual) - 1) < RoundingShare, Math.Round(rateHz))
            : throw new InputException(
                $"The stream {stream} declares no rate, and sends too little to measure one. Start it, or give --rate.");
    }

    private static List<double> Collect(ILsl lsl, StreamInfo stream, CancellationToken cancellation)
    {
        using IInlet inlet = lsl.OpenInlet(stream, cancellation);
        double[] chunk = new double[ChunkSamples];
        float[] values = new float[ChunkSamples * stream.ChannelCount];
        List<double> stamps = [];
        var deadline = new Deadline(Patience, cancellation);
        while (!(stamps is [var first, .., var last] && last - first >= SpanSeconds)
            && stamps.Count < SpanSeconds * Limits.SampleRateHz && !deadline.HasPassed())
        {
            stamps.AddRange(chunk.Take(inlet.Pull<float>(chunk, values, deadline.Slice)).Where(double.IsFinite));
        }

        return stamps;
    }
}
