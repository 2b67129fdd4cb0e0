using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Families.Networks.Inputs;

/// <summary>
/// Finds the training windows in a trial: the one that a decision uses, and later ones while the flicker lasts.
/// </summary>
internal static class TrialWindows
{
    private const double ResponseOutlastsSeconds = 0.14;

    /// <summary>Windows that start <paramref name="stepSeconds"/> apart, without those that are mostly rejected.</summary>
    public static Window[] Cut(DecoderSetup setup, Epoch epoch, double stepSeconds)
    {
        int length = setup.WindowSamples;
        int responding = (int)((FlickerSeconds(setup, epoch) + ResponseOutlastsSeconds) / epoch.PeriodSeconds);
        int end = Math.Min(Math.Max(responding, setup.WindowEnd), epoch.Length);
        double step = Math.Max(1, stepSeconds / epoch.PeriodSeconds);
        return
        [
            .. Enumerable.Range(0, end)
                .Select(shift => new Window(epoch, setup.WindowStart + (int)Math.Round(shift * step), length))
                .TakeWhile(window => window.Start + length <= end)
                .Where(window => epoch.Rejected(window.Start, length).Count(true) <= length / 2),
        ];
    }

    // A trial of a live run ends with its selection.
    private static double FlickerSeconds(DecoderSetup setup, Epoch epoch) => epoch.Frames
        .SkipWhile(frame => !frame.Flickers || frame.ShownSeconds < 0)
        .Where(frame => !frame.Flickers)
        .Select(frame => frame.ShownSeconds)
        .Append(setup.Paradigm.Trial.StimulusSeconds)
        .Min();
}
