using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Live;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Timing;

namespace PhaseBci.Live.Runs;

/// <summary>Carries the render thread's frames to the rig and the decoder, and says when the display is unfit.</summary>
[Experimental("PHASEBCI")]
public sealed class ScreenFeed(IRig rig, StimulusLoop stimulus, OnlineDecoder decoder, IRunWatcher watcher)
{
    private int _flickers;
    private int _unloggedFrames;
    private bool _wasAccepted;

    /// <summary>Shown each frame after the decoder.</summary>
    public event Action<Frame>? Took;

    /// <summary>Told of each change to the window after the display's first check.</summary>
    public event Action? LagMayHaveChanged;

    /// <summary>Told of each check of the display.</summary>
    public event Action<DisplayCheck>? Checked;

    /// <summary>Told when the seizure warning has been accepted, in the window or beforehand.</summary>
    public event Action? Accepted;

    public Scene Scene { get; private set; } = new();

    /// <summary>Shown with every scene until it is taken away.</summary>
    public string? Alert
    {
        get;
        set
        {
            if (value != field)
            {
                field = value;
                Show(Scene);
            }
        }
    }

    /// <summary>The time of the newest frame. Scripts keep time by it, so a cue lasts as long as they ask.</summary>
    public double Seconds { get; private set; }

    /// <summary>When the newest flicker's first frame appeared; null until it has.</summary>
    public double? OnsetSeconds { get; private set; }

    /// <summary>Refreshes missed while something flickered.</summary>
    public int MissedFrames { get; private set; }

    public DisplayCheck? Check { get; private set; }

    public bool IsUnfit => Check?.Verdict >= DisplayVerdict.Unfit;

    // A model must have met the display before its first trial, so the check has to have arrived here too.
    public bool IsReady => stimulus.IsReady && Check is not null;

    public void Show(Scene scene) => stimulus.Show(Scene = scene with { Alert = Alert });

    /// <summary>The scene as the start of a new flicker.</summary>
    public Scene NextFlicker(Scene scene, double? seconds)
    {
        OnsetSeconds = null;
        return scene with { FlickerId = ++_flickers, FlickerSeconds = seconds };
    }

    /// <summary>Takes what the render thread has logged, and says whether Space was pressed.</summary>
    public bool Pump()
    {
        TakeFrames();
        bool space = false;
        while (stimulus.TryTakeEvent(out StimulusEvent happened))
        {
            switch (happened.Kind)
            {
                case StimulusEventKind.FlickerStarted when happened.FlickerId == _flickers:
                    OnsetSeconds = happened.Seconds;
                    break;
                case StimulusEventKind.Space when stimulus.IsReady || Alert is not null:
                    space = !space;
                    break;
                case StimulusEventKind.Checked when stimulus.Check is { } check:
                    Accept(check);
                    break;
                case (>= StimulusEventKind.Minimised and <= StimulusEventKind.Lost) or >= StimulusEventKind.FocusLost:
                    Note(happened);
                    break;
            }
        }

        if (stimulus.IsReady && !_wasAccepted)
        {
            _wasAccepted = true;
            Accepted?.Invoke();
        }

        return space;
    }

    /// <summary>Takes only the frames.</summary>
    internal void TakeFrames()
    {
        while (stimulus.TryTakeFrame(out Frame frame))
        {
            Seconds = frame.ShownSeconds;
            MissedFrames += frame.Index > 0 ? frame.MissedRefreshes : 0;
            rig.PushFrame(frame);
            decoder.Add(frame);
            Took?.Invoke(frame);
        }

        if (stimulus.UnloggedFrames - _unloggedFrames is > 0 and int lost)
        {
            _unloggedFrames += lost;
            watcher.Warn($"The run was held up for minutes, so its frame log lacks {Wording.Count(lost, "frame")}.");
        }
    }

    private void Note(StimulusEvent change)
    {
        rig.Write(new JournalEntry.WindowChange(change.Kind, change.Seconds));

        // A window that is still opening gains the focus and its size.
        if (Check is not null)
        {
            LagMayHaveChanged?.Invoke();
        }
    }

    private void Accept(DisplayCheck check)
    {
        if (Check?.Display is { } before && check.Display is { } now && now.Monitor != before.Monitor)
        {
            watcher.Warn($"The window has moved to {now.Monitor}, and keeps the size, gamma and lag that it was opened with. "
                + "Move it back, or start again with --monitor.");
        }

        Check = check;
        rig.Write(new JournalEntry.Display(check, Overridden: IsUnfit && stimulus.Allows(check)));
        if (!stimulus.Allows(check) && _flickers == 0)
        {
            throw new InputException(check.Verdict == DisplayVerdict.Unfit
                ? $"{check.Advice} To run anyway, add --allow-unfit-display."
                : check.Advice);
        }

        if (check.Verdict != DisplayVerdict.Good)
        {
            watcher.Warn(check.Advice);
        }

        Checked?.Invoke(check);
    }
}
