namespace PhaseBci.Core.Paradigms;

/// <summary>
/// A display lights its lines from top to bottom over one refresh, so a target's row is part of its timing. The rows stand
/// at the same shares of the height on every screen, which lets a decoder know their delays from the paradigm alone.
/// Rows that are a given distance apart lie about the same middle, and their delays are then only near these.
/// </summary>
public static class ScanOut
{
    /// <summary>Where the grid of targets begins, as a share of the screen's height.</summary>
    [Experimental("PHASEBCI")]
    public const double GridTop = 0.2;

    /// <summary>The height of the grid, as a share of the screen's.</summary>
    [Experimental("PHASEBCI")]
    public const double GridHeight = 0.73;

    /// <summary>How long after a frame's logged time, which holds for the top line, the middle of a target is lit.</summary>
    public static double DelaySeconds(Paradigm paradigm, int target, double refreshHz) =>
        HeightShare(paradigm, target) / refreshHz;

    /// <summary>The middle of a target, from 0 at the top of the screen to 1 at the bottom.</summary>
    [Experimental("PHASEBCI")]
    public static double HeightShare(Paradigm paradigm, int target) => paradigm.Appearance.OneAtATime
        ? 0.5
        : GridTop + (GridHeight * ((target / paradigm.GridColumns) + 0.5) / paradigm.GridRows);
}
