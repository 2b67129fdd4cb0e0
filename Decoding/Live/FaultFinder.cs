using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Live;

/// <summary>Judges whether a trial is fit for calibration. Its limits are relative, so they hold in any unit.</summary>
internal static class FaultFinder
{
    // In each channel's median steps between samples, of which ordinary EEG reaches about 30 and 8.
    private const float ArtefactLevels = 100;
    private const float ArtefactStepLevels = 30;

    // The log tells a decoder what was shown, so an odd missed refresh does no harm.
    private const double MostMissedShare = 0.02;

    public static TrialFaults In(Epoch epoch, Epoch conditioned)
    {
        int samples = conditioned.Length;
        TrialFaults faults = conditioned.Rejected(0, samples).Contains(true) ? TrialFaults.Gap : TrialFaults.None;
        float typical = epoch.Survey.Level;
        for (int channel = 0; channel < epoch.Channels; channel++)
        {
            faults |= Jumps(epoch, channel, samples, Math.Max(epoch.Survey.Levels[channel], typical)) ? TrialFaults.Artefact : 0;
        }

        int missed = 0;
        foreach (Frame frame in epoch.FrameList)
        {
            missed += frame.Index > 0 && frame.ShownSeconds > 0 ? frame.MissedRefreshes : 0;
        }

        return faults | (missed > MostMissedShare * epoch.FrameList.Count ? TrialFaults.MissedFrames : 0);
    }

    private static bool Jumps(Epoch epoch, int channel, int samples, float level)
    {
        ReadOnlySpan<float> values = epoch.Samples(channel, 0, samples);
        ReadOnlySpan<bool> rejected = epoch.Rejected(0, samples);
        for (int sample = 1; sample < samples; sample++)
        {
            bool steps = !rejected[sample] && !rejected[sample - 1]
                && Math.Abs(values[sample] - values[sample - 1]) > ArtefactStepLevels * level;
            if (steps || Math.Abs(values[sample]) > ArtefactLevels * level)
            {
                return true;
            }
        }

        return false;
    }
}
