using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Calling;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Resting;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Spelling;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Selecting;

/// <summary>What one trial did.</summary>
/// <param name="Trial">What was decided and typed.</param>
/// <param name="TookBack">Whether it shortened the text, which says that the selection before it was a mistake.</param>
/// <param name="Request">What else it asks for.</param>
[Experimental("PHASEBCI")]
public sealed record Keystroke(RunSelection Trial, bool TookBack, SpellerRequest Request)
{
    public Selection Selection => Trial.Selection;

    /// <summary>The earlier trials, as places in <see cref="Scorecard.Selections"/>, that it says were mistakes.</summary>
    public IReadOnlyList<int> TakesBack { get; init; } = [];
}

/// <summary>Selection after selection, each handed to the speller. Models change over only between two of them.</summary>
[Experimental("PHASEBCI")]
public sealed class SpellingSession(RunLoop run, Paradigm paradigm, Speller speller, ModelStore models, SpellingPlan plan)
{
    /// <summary>With less time than this to find the next key, the keys change as soon as one is selected.</summary>
    private const double UnhurriedCueSeconds = 0.5;
    private const int SpareCuedTrials = 40;

    private readonly Selector _selector = new(run, paradigm, models, speller);
    private readonly CuedTrials _cued = new(run, paradigm, models);
    private readonly RestKeeper _rests = new(run, paradigm, models, plan.RestAfterSeconds);
    private readonly EquipmentWatch _equipment = new(run, models);
    private readonly List<int> _trialsThatSelected = [];
    private StartCheck? _startCheck;

    /// <summary>Raised on the run thread after each trial, when nothing flickers unless the run is self-paced.</summary>
    public event Action<Keystroke>? Struck;

    /// <summary>Raised after each trial, before its text is shown or announced, so that it can be saved first.</summary>
    public event Action? Edited;

    /// <summary>Without one of its own, a call for help only shows.</summary>
    public CallWatch Calls { get => field ??= new CallWatch(run, new HelpCall(null, null, _ => { })); init; }

    public Scorecard Score { get; } = new(paradigm, plan.Cues ? plan.Goal : null, speller.Text);

    public bool ReachedGoal => plan.Goal is not null && NextKey is null;

    /// <summary>What has been typed. A goal leaves out the space that a suggestion put after its last word.</summary>
    public string Text => plan.Goal is not null && speller.Text == $"{plan.Goal} " ? plan.Goal! : speller.Text;

    public Scene Scene => speller.Scene with
    {
        Prompt = plan.Cues ? plan.Goal! : "",
        Cue = plan.Cues ? NextKey : null,
        Dark = BlankKeys(),
        Status = Advice is not { } advice ? Status : Status.Length > 0 ? $"{Status}  ·  {advice}" : advice,
    };

    /// <summary>A quiet line for the subject.</summary>
    public string Status { get; init; } = "";

    private string? Advice =>
        (SubjectAdvice.For(models, Score.EmptyTrialsInARow)
            ?? (Calls.CannotSound ? HomeLines.CannotSound : null))?.In(run.Language);

    private int? NextKey => plan.Cues ? speller.Layout.NextCue(plan.Goal!) : speller.Layout.NextKey(plan.Goal!);

    // Cued trials and rests do not count as the run's own trials, but a subject who never looks must not keep it going for ever.
    private bool HasTrialsLeft => !(plan.Until() || Score.Selections.Count >= plan.MostTrials
        || _cued.Shown + (_rests.Seconds / models.Current.LongestSeconds) - SpareCuedTrials >= plan.MostTrials);

    private bool IsInterrupted => models.Loader?.HasDelivery == true || models.Current.HasPendingLagChange || !HasTrialsLeft;

    private bool IsHurried => paradigm.Trial.CueSeconds < UnhurriedCueSeconds;

    public void Run()
    {
        speller.IsSelfPaced = plan.SelfPaced;
        run.Ordered = models.Take;
        run.Describe = Describe;
        run.PauseIsRest = plan.PauseIsRest;
        run.Samples.Took += ShowShadow;
        run.Screen.Took += ShowShadow;
        run.Screen.LagMayHaveChanged += models.ExpectLagChange;
        _equipment.Start();
        if (plan.Cues)
        {
            run.Rig.Write(new JournalEntry.Copy(plan.Goal!, speller.Text));
        }

        if (plan.StartsAtRest && !models.Current.Model.IsUntaught())
        {
            _startCheck = models.Current.Prepared.Options.Adapt ? new StartCheck() : null;
            run.WantsRest = _startCheck is null;
        }

        while (!ReachedGoal && HasTrialsLeft && run.AwaitReady(meanwhile: models.AcceptLoaded))
        {
            Step();
        }

        (run.Ordered, run.PauseIsRest, run.WantsRest, run.IsResting) = (null, false, false, false);
        run.Samples.Took -= ShowShadow;
        run.Screen.Took -= ShowShadow;
        run.Screen.LagMayHaveChanged -= models.ExpectLagChange;
        _equipment.Stop();
        run.Show(RunPhase.Feedback, Scene);
        models.Save();
        run.Rig.Write(new JournalEntry.Typed(speller.Transcript));
        run.Publish(speller.Layout with { IsRest = true });
    }

    private void Step()
    {
        models.AcceptLoaded();
        models.UpdateBetweenTrials(run.Screen.Check, _equipment.Diagnose);
        Scene scene = Scene;
        if (_rests.TryRest(scene, speller.Layout, Calls, () => IsInterrupted))
        {
            _startCheck = null;
            return;
        }

        if (models.Current.Prepared.CuesWanted > 0)
        {
            _cued.ShowOne(scene);
            return;
        }

        if (_startCheck is not null)
        {
            GoOnWith(_startCheck, scene);
            return;
        }

        double[] prior = _selector.PriorFor(models.Current, scene);
        run.Publish(speller.Layout with { Cue = scene.Cue, IsCalling = Calls.IsCalling });
        RunSelection? made = plan.SelfPaced
            ? _selector.SelfPaced(scene, () => IsInterrupted || _rests.IsIdle || _equipment.HasNews)
            : _selector.AfterCue(scene, plan.Until);
        if (made is not null)
        {
            Keystroke stroke = Apply(made, prior);

            // Self-paced, the next look has begun already, and the selection is marked while that is followed.
            if (!plan.SelfPaced)
            {
                GiveFeedback(made.Selection.Target, scene);
            }

            Struck?.Invoke(stroke);
            run.WantsRest |= stroke.Request.Rests;
        }
    }

    private void GoOnWith(StartCheck check, Scene scene)
    {
        if (!check.IsOver)
        {
            check.Add(_cued.ShowOne(scene));
            return;
        }

        run.WantsRest = true;
        if (!check.HasPassed)
        {
            run.Watcher.Warn("The marked keys were not found, so the subject may be unable to wake the speller or to call. "
                + "Check the cap, and start again when they can look at the screen.");
        }
    }

    private Keystroke Apply(RunSelection trial, double[] prior)
    {
        Selection selection = trial.Selection;
        int lengthBefore = speller.Text.Length;
        SpellerRequest request = SpellerRequest.Nothing;
        int[] takenBack = [];
        if (selection.Target is { } target)
        {
            request = speller.Select(target, models.Current.Prepared.Evidence, prior);
            takenBack = [.. speller.TakenBack.Select(earlier => _trialsThatSelected[earlier])];
            _trialsThatSelected.Add(Score.Selections.Count);
            Array.ForEach(takenBack, earlier => models.Withdraw(Score.Selections[earlier].OnsetSeconds));
            _rests.NoteActivity();
            _equipment.NoteSelection();
        }

        if (request.Calls)
        {
            Calls.Call(CallReason.Subject);
        }

        Edited?.Invoke();
        trial = trial with { Text = speller.Text };
        SelectionReport.Announce(run.Rig, trial, paradigm);
        if (request.Marker is { } marker)
        {
            run.Rig.PushMarker(selection.OnsetSeconds + selection.SelectionSeconds, marker);
        }

        bool tookBack = speller.Text.Length < lengthBefore;
        Score.Add(trial, tookBack);
        return new Keystroke(trial, tookBack, request) { TakesBack = takenBack };
    }

    private void GiveFeedback(int? selected, Scene before)
    {
        Scene feedback = speller.WithText(before) with { Selected = selected, Cue = null };
        if (IsHurried)
        {
            feedback = Scene with { Selected = selected };
            run.Publish(speller.Layout with { Cue = feedback.Cue });
        }

        run.Show(RunPhase.Feedback, feedback);
        run.WaitFor(paradigm.Trial.FeedbackSeconds);
    }

    private HashSet<int> BlankKeys()
    {
        IReadOnlyList<Pictogram?> pictures = speller.Pictures;
        return [.. from key in speller.Labels.Index() where key.Item == "" && pictures[key.Index] is null select key.Index];
    }

    private void ShowShadow(SampleBlock block) => models.Shadow?.Add(block);

    private void ShowShadow(Frame frame) => models.Shadow?.Add(frame);

    private RunStatus Describe(RunStatus status) => status with
    {
        Text = speller.Text,
        Labels = run.Screen.Scene.Labels is [_, ..] shown ? shown : speller.Labels,
        Columns = paradigm.GridColumns,

        // After the feedback the keys may hold other things, which the last trial's evidence says nothing about.
        Evidence = !run.IsResting && (run.Phase == RunPhase.Flicker || (run.Phase == RunPhase.Feedback && !IsHurried))
            ? [.. models.Current.Prepared.Evidence]
            : [],
        Spelling = models.Describe(Score.Selections.Count, Score.Of(models.Current.Id)) with
        {
            ModelTrials = Score.TrialsOf(models.Current.Id),
        },
    };
}
