using PhaseBci.Core.Paradigms;
using PhaseBci.Stimulus.Displays;

namespace PhaseBci.Stimulus.Timing;

/// <summary>Flips a display and keeps its time: first by measuring it, and from then on by counting its refreshes.</summary>
internal sealed class FrameClock(IDisplay display, Paradigm paradigm, double checkSeconds)
{
    // A window that has just opened competes with its own animation and with the rest of the program's start.
    private const int Attempts = 3;

    private volatile DisplayCheck? _check;
    private DisplayProbe? _probe;
    private RefreshGrid _grid;
    private int _attempt;
    private bool _isHidden;
    private long _lastTick;

    /// <summary>Null while the display is hidden or being measured. Any thread may read it.</summary>
    public DisplayCheck? Check => _check;

    public double RefreshHz => _check?.RefreshHz ?? FlipTiming.ClaimedHz(display.ReportedRefreshHz);

    /// <summary>Drops what is known of the display, which is measured again as soon as it can be seen.</summary>
    public void Forget(StimulusEventKind cause)
    {
        _isHidden = cause == StimulusEventKind.Minimised || (_isHidden && cause != StimulusEventKind.Restored);
        _check = null;
        _probe = null;
        _attempt = 0;
        _lastTick = 0;
    }

    /// <summary>Shows what was drawn; gives when it appeared, and how many refreshes after the frame before it.</summary>
    public (double Seconds, int Refreshes) Flip(CancellationToken cancellation)
    {
        if (_check is null && !_isHidden)
        {
            return (Measure(cancellation), 1);
        }

        if (_check is not { Timing.HasVsync: true })
        {
            _lastTick = Math.Max(_lastTick + 1, (long)Math.Ceiling(display.Clock.NowSeconds * RefreshHz));
            display.Clock.WaitUntil(_lastTick / RefreshHz, cancellation);
        }

        double seconds = display.Flip(cancellation);
        return (seconds, _isHidden ? 1 : _grid.Advance(seconds));
    }

    private double Measure(CancellationToken cancellation)
    {
        _probe ??= new DisplayProbe(display.ReportedRefreshHz, checkSeconds);
        display.Clock.WaitUntil(_probe.HoldUntilSeconds, cancellation);
        double seconds = display.Flip(cancellation);
        if (_probe.Add(seconds) is { } timing)
        {
            DisplayCheck check = DisplayCheck.Of(timing, paradigm) with { Display = display.Identity };
            if (display is VirtualDisplay && check.Verdict == DisplayVerdict.Good)
            {
                check = check with { Advice = "There is no display. The frames are simulated, and say nothing of a monitor." };
            }

            bool mayImprove = check.Verdict == DisplayVerdict.Unfit && ++_attempt < Attempts;
            _probe = null;
            _grid = new RefreshGrid(check.RefreshHz, seconds);
            _check = mayImprove ? null : check;
        }

        return seconds;
    }
}
