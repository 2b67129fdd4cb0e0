using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Models;

/// <summary>Tells a noisy photodiode or trigger line from an electrode where no label does.</summary>
internal static class SensorShape
{
    // Kurtosis is 1 for a square wave, 1.5 for a sine and about 3 for EEG, even with strong alpha.
    private const double MostKurtosisOfFlicker = 1.7;

    // EEG stays within some tens of its usual step; the edges of a pulse are far above the noise between them.
    private const double LeastStepsOfEdge = 100;

    /// <summary>Whether a channel is all flicker or all edges during an epoch, and most of the others are not.</summary>
    public static bool Fits(Epoch epoch, int channel) =>
        HasShape(epoch, channel)
            && 2 * Enumerable.Range(0, epoch.Channels).Count(other => HasShape(epoch, other)) < epoch.Channels;

    private static bool HasShape(Epoch epoch, int channel)
    {
        ReadOnlySpan<float> samples = epoch.Samples(channel, -epoch.LeadSamples, epoch.LeadSamples + epoch.Length);
        ReadOnlySpan<bool> rejected = epoch.Rejected(-epoch.LeadSamples, samples.Length);

        // The middle half is clear of the high-pass's answer to the flicker's start and end.
        ReadOnlySpan<float> middle = epoch.Samples(channel, epoch.Length / 4, epoch.Length / 2);
        double squares = 0;
        double fourths = 0;
        double edge = 0;
        foreach (double value in middle)
        {
            squares += value * value;
            fourths += value * value * value * value;
        }

        for (int sample = 1; sample < samples.Length; sample++)
        {
            float step = Math.Abs(samples[sample] - samples[sample - 1]);
            if (step > edge && !rejected[sample] && !rejected[sample - 1])
            {
                edge = step;
            }
        }

        return middle.Length * fourths < MostKurtosisOfFlicker * squares * squares
            || edge > LeastStepsOfEdge * epoch.Survey.Levels[channel];
    }
}
