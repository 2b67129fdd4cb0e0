namespace PhaseBci.Stimulus.Timing;

/// <summary>A sudden change of level in a stretch of samples.</summary>
/// <param name="Seconds">When it was half done, between samples.</param>
/// <param name="Rises">Its direction.</param>
internal readonly record struct SignalStep(double Seconds, bool Rises)
{
    /// <summary>How far a step must be from the ends of the stretch.</summary>
    public const double MarginSeconds = 0.03;

    private const double LeastHeightInDeviations = 6;

    /// <summary>The largest step in evenly spaced samples, or null if none stands clear of the noise.</summary>
    public static SignalStep? Find(ReadOnlySpan<double> seconds, ReadOnlySpan<float> values)
    {
        // Levels are read only close to the step, because an amplifier's high-pass lets them droop. A panel takes some
        // milliseconds to switch, so the nearest third of the margin is left out.
        int third = (int)Math.Max(1, MarginSeconds / 3 * (seconds.Length - 1) / (seconds[^1] - seconds[0]));
        int at = 0;
        double largest = 0;
        for (int sample = 3 * third; sample + (3 * third) <= values.Length; sample++)
        {
            double height = Math.Abs(Level(values.Slice(sample, third)).Mean - Level(values.Slice(sample - third, third)).Mean);
            at = height > largest ? sample : at;
            largest = height > largest ? height : largest;
        }

        if (largest == 0)
        {
            return null;
        }

        (double before, double varianceBefore) = Level(values.Slice(at - (3 * third), 2 * third));
        (double after, double varianceAfter) = Level(values.Slice(at + third, 2 * third));
        if (!(Math.Abs(after - before) > LeastHeightInDeviations * Math.Sqrt((varianceBefore + varianceAfter) / 2)))
        {
            return null;
        }

        double half = (before + after) / 2;
        for (int sample = at - third; sample <= at + third; sample++)
        {
            double share = (half - values[sample - 1]) / (values[sample] - values[sample - 1]);
            if (share is >= 0 and <= 1)
            {
                return new SignalStep(double.Lerp(seconds[sample - 1], seconds[sample], share), after > before);
            }
        }

        return null;
    }

    private static (double Mean, double Variance) Level(ReadOnlySpan<float> values)
    {
        double sum = 0, squares = 0;
        foreach (float value in values)
        {
            double offset = (double)value - values[0];
            sum = sum + offset;
            squares = squares + (offset * offset);
        }

        return (values[0] + (sum / values.Length), Math.Max(0, (squares - (sum * sum / values.Length)) / values.Length));
    }
}
