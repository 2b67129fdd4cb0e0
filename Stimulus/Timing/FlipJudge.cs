using static System.FormattableString;

namespace PhaseBci.Stimulus.Timing;

/// <summary>Holds measured flips to the bars of docs/explanation/timing.md, whatever the paradigm.</summary>
internal static class FlipJudge
{
    private const double GoodSpreadSeconds = 0.0002;
    private const double GoodMissedShare = 0.01;
    private const double UsableSpreadPeriods = 0.06;
    private const double UsableMissedShare = 0.05;

    public static (DisplayVerdict Verdict, string Advice) Judge(FlipTiming timing)
    {
        const string Quieten = "Use full screen, close other programs, and turn off power saving.";
        double missedShare = (double)timing.MissedRefreshes / (timing.Intervals + timing.MissedRefreshes);
        string found = Invariant($"intervals spread by {timing.SpreadSeconds * 1000:0.00} ms, and {timing.MissedRefreshes} of ")
            + Invariant($"{timing.Intervals + timing.MissedRefreshes} refreshes were missed.");
        if (!timing.HasVsync)
        {
            return (DisplayVerdict.Unfit, Invariant($"There is no vsync: frames came at {timing.MeasuredRefreshHz:0} a second, ")
                + "without waiting for the display. Turn vsync on in the graphics driver, and use a monitor that is plugged into "
                + "this computer, not a remote desktop or a virtual machine.");
        }

        if (timing.HasVariableRefresh || timing.SpreadSeconds * timing.MeasuredRefreshHz > UsableSpreadPeriods)
        {
            string sign = timing.HasVariableRefresh ? "late frames do not keep to a beat." : found;
            return (DisplayVerdict.Unfit, $"The refresh is unsteady: {sign} "
                + $"Turn off variable refresh (G-Sync, FreeSync, Adaptive Sync, ProMotion). {Quieten}");
        }

        if (missedShare > UsableMissedShare)
        {
            return (DisplayVerdict.Unfit, $"The computer does not keep up with the display: {found} {Quieten}");
        }

        if (timing.ReportedRefreshHz > 0 && !timing.KeepsClaimedRate)
        {
            return (DisplayVerdict.Unfit, Invariant($"Frames came at {timing.MeasuredRefreshHz:0.##} Hz ")
                + Invariant($"on a display that reports {timing.ReportedRefreshHz:0.##} Hz. ")
                + "Turn off frame limits and mirroring, or lower the resolution.");
        }

        return timing.SpreadSeconds < GoodSpreadSeconds && missedShare <= GoodMissedShare
            ? (DisplayVerdict.Good, "The display is steady and locked to vsync. Only a photodiode can tell its lag.")
            : (DisplayVerdict.Usable, $"The display is locked to vsync, but {found} {Quieten}");
    }
}
