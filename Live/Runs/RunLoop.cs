using PhaseBci.Core.Recordings;
using PhaseBci.Core.Threading;
using PhaseBci.Decoding.Live;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Runs;

/// <summary>
/// The run thread's work. A session reads as a script (cue, flicker, feedback); whenever it waits, this moves frames and
/// samples along, and ends the wait if anything keeps the subject from going on.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class RunLoop(IRig rig, SignalFeed feed, StimulusLoop stimulus, IRunWatcher watcher, CancellationToken stop)
{
    private readonly ThreadOwner _runThread = new("The run loop");
    private double _nextStatusSeconds;
    private bool _paused;
    private Action? _takeFrames;

    /// <summary>Raised whenever news has been taken, in every wait.</summary>
    public event Action? Pumped;

    /// <summary>Ends a call for help, and says whether there was one. The key that pauses does this first.</summary>
    public Func<bool> Acknowledge { get; set; } = () => false;

    /// <summary>Whether a pause asks for a rest, which the subject can end, and does not hold the run.</summary>
    public bool PauseIsRest { get; set; }

    /// <summary>While this differs from <see cref="IsResting"/>, every wait is cut short.</summary>
    public bool WantsRest { get; set; }

    /// <summary>Set by the session that shows the rest.</summary>
    public bool IsResting { get; set; }

    /// <summary>The key that pauses, as the subject's screen names it.</summary>
    public string PauseKey => HomeLines.KeyName(stimulus.PauseKey, Language);

    /// <summary>Told of orders that concern models.</summary>
    public Action<Order>? Ordered { get; set; }

    public IRig Rig => rig;

    public IRunWatcher Watcher => watcher;

    /// <summary>Of the subject's screen.</summary>
    public Language Language => stimulus.Language;

    public SignalFeed Samples => feed;

    public OnlineDecoder Decoder => feed.Decoder;

    public double StartSeconds => feed.StartSeconds ?? 0;

    public ScreenFeed Screen { get; } = new(rig, stimulus, feed.Decoder, watcher);

    public CancellationToken Stop => stop;

    public bool IsStopped => stop.IsCancellationRequested;

    public bool CanGoOn => !IsStopped && Obstacle is null && WantsRest == IsResting;

    /// <summary>Adds what only the session knows to a status.</summary>
    public Func<RunStatus, RunStatus> Describe { get; set; } = status => status;

    public RunPhase Phase { get; private set; }

    private RunPhase? Obstacle =>
        rig.SignalIsLost ? RunPhase.SignalLost
        : !Screen.IsReady || !feed.IsMeasured || rig.AwaitsSubject ? RunPhase.Preparing
        : _paused ? RunPhase.Paused
        : null;

    public void Show(RunPhase phase, Scene scene)
    {
        _runThread.Assert();
        Phase = phase;
        Screen.Show(scene);
    }

    public void Publish(KeyLayout layout) => rig.PushLayout(Screen.Seconds, layout.ToJson());

    /// <summary>Withdraws the trial with this onset from training and scoring.</summary>
    public void Discard(double onsetSeconds) =>
        rig.PushMarker(Math.Max(Screen.Seconds, Math.BitIncrement(onsetSeconds)), RecordedTrials.DiscardMarker);

    /// <summary>Holds, with a notice, for as long as anything is in the way; false once the run is stopped.</summary>
    /// <param name="meanwhile">Called again and again while it holds.</param>
    public bool AwaitReady(Action? meanwhile = null)
    {
        for (Pump(); !IsStopped && Obstacle is { } obstacle; Pump())
        {
            if (obstacle != Phase || Screen.Scene.Notice is null)
            {
                rig.Write(new JournalEntry.Held(obstacle));
                Show(obstacle, new Scene { Text = Screen.Scene.Text, Notice = NoticeOf(obstacle).In(Language, PauseKey) });
            }

            meanwhile?.Invoke();
        }

        return !IsStopped;
    }

    /// <summary>False if the wait was cut short by a pause, a lost signal, a change of display or the end of the run.</summary>
    public bool WaitUntil(Func<bool> condition)
    {
        while (CanGoOn)
        {
            if (condition())
            {
                return true;
            }

            Pump();
        }

        return false;
    }

    public bool WaitFor(double seconds)
    {
        double end = Screen.Seconds + seconds;
        return WaitUntil(() => Screen.Seconds >= end);
    }

    /// <summary>
    /// Waits for a model's open trial, and shows the subject how near it is. It is dropped if the wait is cut short, but one
    /// that was decided at that very moment stands: the model has already seen it, and a replay must too.
    /// </summary>
    public Selection? AwaitDecision(PreparedModel model, Func<bool> sooner)
    {
        WaitUntil(() =>
        {
            (int target, double share) = model.Progress;
            stimulus.Show(new Dwell(target, (float)share));
            return Decoder.OpenTrials == 0 || sooner();
        });
        stimulus.Show(Dwell.None);
        Selection? made = Decoder.TryTake(out Decision decision) ? decision.Selection : null;
        Decoder.Cancel();
        return made;
    }

    /// <summary>Starts a flicker, and gives the time at which its first frame appeared; null if it was prevented.</summary>
    public double? Flicker(Scene scene, double? seconds)
    {
        if (!rig.SignalMayTrailClock)
        {
            feed.Stamps.RequireSameClock("the screen's");
        }

        Show(RunPhase.Flicker, Screen.NextFlicker(scene, seconds));
        return WaitUntil(() => Screen.OnsetSeconds is not null) ? Screen.OnsetSeconds : null;
    }

    /// <summary>Changes what is written on the screen while the flicker goes on.</summary>
    public void Relabel(Scene scene) =>
        Show(Phase, scene with { FlickerId = Screen.Scene.FlickerId, FlickerSeconds = Screen.Scene.FlickerSeconds });

    /// <summary>Does slow work on another thread, with nothing flickering, while the recording goes on.</summary>
    public T While<T>(Scene scene, Func<T> work)
    {
        Show(RunPhase.Fitting, scene);
        Task<T> working = Task.Run(work, CancellationToken.None);
        while (!working.IsCompleted)
        {
            Pump();
        }

        return working.GetAwaiter().GetResult();
    }

    /// <summary>Takes what has come from the screen, the amplifier and the console.</summary>
    public void Pump()
    {
        _runThread.Assert();
        if (Screen.Pump() && !Acknowledge())
        {
            SetPaused(!_paused && !WantsRest && Phase != RunPhase.Break);
        }

        // If decoding is held up, the samples that gathered meanwhile must not be decided without their frames.
        feed.Pump(_takeFrames ??= Screen.TakeFrames);
        while (watcher.TakeOrder() is { } order)
        {
            RunOrders.Obey(order, rig, stimulus.Paradigm, SetPaused, Ordered, Acknowledge);
        }

        Pumped?.Invoke();
        if (watcher.WantsStatus && rig.NowSeconds >= _nextStatusSeconds)
        {
            Report();
        }
    }

    public void Report()
    {
        _nextStatusSeconds = rig.NowSeconds + RunStatus.IntervalSeconds;
        watcher.Report(Describe(new RunStatus
        {
            Phase = IsResting && Obstacle is null ? RunPhase.Paused : Phase,
            Summary = Phase == RunPhase.Electrodes ? Screen.Scene.Notice ?? "" : Screen.Scene.Status,
            Call = Screen.Alert,
            Progress = Screen.Scene.Progress,
            MissedFrames = Screen.MissedFrames,
            Signal = feed.State,
        }));
    }

    private static Translated NoticeOf(RunPhase obstacle) => obstacle switch
    {
        RunPhase.SignalLost => SubjectLines.SignalLost,
        RunPhase.Paused => SubjectLines.PausedByKey,
        _ => SubjectLines.GettingReady,
    };

    // Resuming also ends a break, which a session sees by its phase.
    private void SetPaused(bool paused)
    {
        (_paused, WantsRest) = (paused && !PauseIsRest, paused && (PauseIsRest || WantsRest));
        Phase = Phase == RunPhase.Break ? RunPhase.Cue : Phase;
    }
}
