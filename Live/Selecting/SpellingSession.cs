using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Spelling;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Selecting;

/// <summary>What one trial did.</summary>
/// <param name="Selection">What was decided.</param>
/// <param name="Key">What was written on the selected target; null for no selection.</param>
/// <param name="TookBack">Whether it shortened the text, which says that the selection before it was a mistake.</param>
/// <param name="Request">What else it asks for.</param>
[Experimental("PHASEBCI")]
public sealed record Keystroke(Selection Selection, string? Key, bool TookBack, SpellerRequest Request)
{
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

    private readonly Selector _selector = new(run, paradigm, models);
    private readonly CuedTrials _cued = new(run, paradigm, models);
    private readonly List<int> _trialsThatSelected = [];

    /// <summary>Raised on the run thread after each trial, when nothing flickers unless the run is self-paced.</summary>
    public event Action<Keystroke>? Struck;

    public Scorecard Score { get; } = new(paradigm);

    public bool ReachedGoal => plan.Goal is not null && speller.Layout.NextKey(plan.Goal) is null;

    public Scene Scene => new()
    {
        Labels = speller.Labels,
        Pictures = speller.Pictures,
        Text = speller.MarkedText,
        Prompt = plan.Cues ? plan.Goal! : "",
        Cue = plan.Cues ? speller.Layout.NextKey(plan.Goal!) : null,
        Status = speller.IsPaused ? "Paused" : Status,
    };

    // Cued trials do not count as the run's own, but a subject who looks at none of them must not keep it going for ever.
    private bool HasTrialsLeft =>
        !(Score.Selections.Count >= plan.MostTrials || _cued.Shown - SpareCuedTrials >= plan.MostTrials);

    private bool IsHurried => paradigm.Trial.CueSeconds < UnhurriedCueSeconds;

    /// <summary>A quiet line for the subject.</summary>
    public string Status { get; init; } = "";

    /// <summary>Brings other models; without it the first one stays.</summary>
    public ModelLoader? Loader { get; init; }

    public void Run()
    {
        run.Ordered = order => Loader?.Add(order);
        run.Describe = Describe;
        run.Samples.Took += block => models.Shadow?.Add(block);
        run.Screen.Took += frame => models.Shadow?.Add(frame);
        run.Screen.LagMayHaveChanged += models.ExpectLagChange;
        while (!ReachedGoal && HasTrialsLeft && run.AwaitReady())
        {
            while (Loader?.Take() is { } delivery)
            {
                models.Accept(delivery);
            }

            models.Attend(run.Screen.Check);
            Scene scene = Scene;
            if (models.Current.Prepared.CuesWanted > 0)
            {
                _cued.ShowOne(scene);
                continue;
            }

            double[] prior = speller.PriorFor(models.Current.Model.Kind);
            run.Publish(speller.Layout with { Cue = scene.Cue });
            Selection? made = plan.SelfPaced
                ? _selector.SelfPaced(scene, prior, sooner: () => Loader?.HasDelivery == true || models.Current.HasNews)
                : _selector.AfterCue(scene, prior);
            if (made is { } selection)
            {
                Apply(selection, scene, prior);
            }
        }

        run.Ordered = null;
        models.Save();
        run.Rig.Write(new JournalEntry.Typed(speller.Transcript));
        run.Publish(speller.Layout with { IsRest = true });
        models.Shadow?.Dispose();
    }

    private void Apply(Selection selection, Scene before, double[] prior)
    {
        int lengthBefore = speller.Text.Length;
        SpellerRequest request = SpellerRequest.Nothing;
        int[] takenBack = [];
        if (selection.Target is { } target)
        {
            request = speller.Select(target, models.Current.Prepared.Evidence, prior);
            takenBack = [.. speller.TakenBack.Select(earlier => _trialsThatSelected[earlier])];
            _trialsThatSelected.Add(Score.Selections.Count);
            Array.ForEach(takenBack, trial => models.Withdraw(Score.Selections[trial].OnsetSeconds));
        }

        string? label = selection.Target is { } key ? before.Labels[key] : null;
        SelectionReport.Announce(run.Rig, selection, paradigm, speller.Text, label);
        if (request.Marker is { } marker)
        {
            run.Rig.PushMarker(selection.OnsetSeconds + selection.SelectionSeconds, marker);
        }

        bool tookBack = speller.Text.Length < lengthBefore;
        Score.Add(selection, isMistake: plan.Cues ? selection.Target != before.Cue : tookBack || selection.Target is null);

        Scene feedback = before with { Text = speller.MarkedText, Selected = selection.Target, Cue = null };
        if (IsHurried)
        {
            feedback = Scene with { Selected = selection.Target };
            run.Publish(speller.Layout with { Cue = feedback.Cue });
        }

        if (plan.SelfPaced)
        {
            run.Relabel(feedback);
        }
        else
        {
            run.Show(RunPhase.Feedback, feedback);
        }

        run.WaitFor(paradigm.Trial.FeedbackSeconds);
        Struck?.Invoke(new Keystroke(selection, label, tookBack, request) { TakesBack = takenBack });
    }

    private RunStatus Describe(RunStatus status) => status with
    {
        Text = speller.Text,
        Labels = run.Screen.Scene.Labels is [_, ..] shown ? shown : speller.Labels,
        Columns = paradigm.GridColumns,

        // After the feedback the keys may hold other things, which the last trial's evidence says nothing about.
        Evidence = run.Phase == RunPhase.Flicker || (run.Phase == RunPhase.Feedback && !IsHurried)
            ? [.. models.Current.Prepared.Evidence]
            : [],
        Spelling = new SpellingStatus(
            Score.Selections.Count, Score.Accuracy, Score.ItrBitsPerMin, models.Current.Name, models.CanSwapBack,
            models.Agreement)
        {
            Alarm = models.Current.Prepared.Alarm,
        },
    };
}
