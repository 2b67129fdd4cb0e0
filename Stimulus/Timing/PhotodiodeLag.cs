using System.Runtime.InteropServices;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Stimulus.Timing;

/// <summary>How long after its logged time a frame's light reached a photodiode on the patch, as the amplifier saw it.</summary>
/// <param name="LagSeconds">The mean over the times that the patch lit up.</param>
/// <param name="JitterSeconds">Their standard deviation, which includes the amplifier's sampling and its link.</param>
/// <param name="Flashes">The number of times that were measured.</param>
public sealed record PhotodiodeLag(double LagSeconds, double JitterSeconds, int Flashes)
{
    // Together less than the patch's half cycle, so the stretch that is searched holds one edge.
    private const double EarliestSeconds = -0.04;
    private const double LatestSeconds = 0.18;

    private const int LeastFlashes = 8;
    private const double LeastShareSeen = 0.7;

    /// <summary>Measures from one channel of a recording and its frame log.</summary>
    /// <exception cref="InputException">There are too few flashes, or the channel does not follow them.</exception>
    public static PhotodiodeLag Measure(Recording recording, int channel)
    {
        List<double> seconds = [];
        List<float> values = [];
        var block = new SampleBlock(recording.Signal.Channels.Count, 256);
        using ISampleReader reader = recording.OpenSamples();
        while (reader.Read(block))
        {
            seconds.AddRange(block.Seconds);
            values.AddRange(Enumerable.Range(0, block.Count).Select(sample => block[sample][channel]));
        }

        string source = $"channel '{recording.Signal.Channels[channel].Label}' of {recording.Signal.Source}";
        return Measure(CollectionsMarshal.AsSpan(seconds), CollectionsMarshal.AsSpan(values), recording.Frames, source);
    }

    /// <summary>Measures from a channel of any scale, offset and polarity. Flashes near a gap or a NaN are left out.</summary>
    /// <param name="seconds">Each sample's time on the even sample clock.</param>
    /// <param name="values">The photodiode's samples.</param>
    /// <param name="frames">The frame log, on the same clock.</param>
    /// <param name="source">What to call the channel in an error.</param>
    /// <exception cref="InputException">There are too few flashes, or the channel does not follow them.</exception>
    internal static PhotodiodeLag Measure(
        ReadOnlySpan<double> seconds, ReadOnlySpan<float> values, IReadOnlyList<Frame> frames, string source)
    {
        int covered = 0;
        List<SignalStep> steps = [];
        foreach (double flash in WholeFlashes(frames))
        {
            int first = FirstFrom(seconds, flash + EarliestSeconds - SignalStep.MarginSeconds);
            int end = FirstFrom(seconds, flash + LatestSeconds + SignalStep.MarginSeconds);
            if (first > 0 && end < seconds.Length && end - first > 1
                && IsWhole(seconds[(first - 1)..(end + 1)], values[first..end]))
            {
                covered++;
                if (SignalStep.Find(seconds[first..end], values[first..end]) is { } step)
                {
                    steps.Add(step with { Seconds = step.Seconds - flash });
                }
            }
        }

        if (covered < LeastFlashes)
        {
            throw new InputException($"The samples of {source} cover {covered} flashes of the photodiode's patch, and "
                + $"{LeastFlashes} are needed. Record at least 10 s of flicker.");
        }

        bool rises = 2 * steps.Count(step => step.Rises) > steps.Count;
        double[] lags = [.. steps.Where(step => step.Rises == rises).Select(step => step.Seconds)];
        if (lags.Length < LeastShareSeen * covered)
        {
            throw new InputException($"Only {lags.Length} of the patch's {covered} flashes show in {source}. Check that "
                + "the patch is on, that the photodiode lies on it in the top left corner, and that this is its channel.");
        }

        return new PhotodiodeLag(lags.Average(), Spread.Of(lags), lags.Length);
    }

    // The times at which the patch lit up, apart from those next to a stretch that the end of a flicker cut short.
    private static IEnumerable<double> WholeFlashes(IReadOnlyList<Frame> frames)
    {
        const double LeastSteadySeconds = 0.88 * PhotodiodePatch.HalfCycleSeconds;
        List<double> edges = [double.NegativeInfinity];
        foreach (Frame frame in frames)
        {
            if (PhotodiodePatch.Light(frame) == edges.Count % 2)
            {
                edges.Add(frame.ShownSeconds);
            }
        }

        for (int rise = 1; rise + 1 < edges.Count; rise += 2)
        {
            if (Math.Min(edges[rise] - edges[rise - 1], edges[rise + 1] - edges[rise]) >= LeastSteadySeconds)
            {
                yield return edges[rise];
            }
        }
    }

    private static int FirstFrom(ReadOnlySpan<double> seconds, double from) =>
        seconds.BinarySearch(from) is var found && found < 0 ? ~found : found;

    private static bool IsWhole(ReadOnlySpan<double> seconds, ReadOnlySpan<float> values)
    {
        double shortest = double.PositiveInfinity;
        double longest = 0;
        for (int sample = 1; sample < seconds.Length; sample++)
        {
            double step = seconds[sample] - seconds[sample - 1];
            shortest = Math.Min(shortest, step);
            longest = Math.Max(longest, step);
        }

        return longest < SampleBlock.GapPeriods * shortest && values.ToArray().All(float.IsFinite);
    }
}
