using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Control;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Selecting;

/// <summary>The trials that a model asks for during spelling, to check itself or to find the person's latency.</summary>
internal sealed class CuedTrials(RunLoop run, Paradigm paradigm, ModelStore models)
{
    // The subject did not choose this target, and needs time to find it.
    private const double LeastCueSeconds = 0.7;

    // Before the first of a row they must also read what is asked.
    private const double ReadingSeconds = 0.5;

    // Steps of this share of the targets spread any number of trials evenly over them.
    private const double GoldenShare = 0.618;

    // A decision needs a few samples past its window.
    private const double SpareSeconds = 0.1;

    private bool _isExplained;

    public int Shown { get; private set; }

    /// <summary>Says whether the model found a look at the marked key.</summary>
    public bool ShowOne(Scene backdrop)
    {
        int[] lit = [.. Enumerable.Range(0, paradigm.Targets.Count).Except(backdrop.Dark)];
        int target = lit[(int)(Shown++ * GoldenShare % 1 * lit.Length)];
        Scene scene = backdrop with
        {
            Cue = target,
            Instruction = SubjectLines.CheckPrompt.In(run.Language),
            Status = SubjectAdvice.DuringCheck(models).In(run.Language),
        };
        run.Show(RunPhase.Cue, scene);
        run.Publish(KeyLayout.Cueing(Gaze.At(target)));
        bool wasFound = false;
        if (run.WaitFor(Math.Max(paradigm.Trial.CueSeconds, LeastCueSeconds) + (_isExplained ? 0 : ReadingSeconds)))
        {
            wasFound = Teach(scene, target);
            run.Show(RunPhase.Feedback, scene with { Cue = null });
        }

        _isExplained = models.Current.Prepared.CuesWanted > 0;
        return wasFound;
    }

    private bool Teach(Scene scene, int target)
    {
        LoadedModel model = models.Current;
        Shadow? shadow = models.Shadow is { IsClosed: false, Model.Prepared.Options.Adapt: true } learning ? learning : null;
        if (run.Flicker(scene, Math.Max(model.LongestSeconds, shadow?.Model.LongestSeconds ?? 0)) is not { } onset)
        {
            return false;
        }

        run.Rig.PushMarker(onset, paradigm.Targets[target].Marker);
        run.Decoder.Teach(model.Prepared, onset, target);
        shadow?.Begin((decoder, own) => decoder.Teach(own, onset, target));
        if (run.AwaitDecision(model.Prepared, () => false) is { } end)
        {
            run.Rig.Write(model.Decided(end, [], target) with { Taught = true });
        }
        else
        {
            run.Discard(onset);
        }

        bool wasFound = model.Prepared.Progress == (target, 1);

        // The model in use may have seen enough sooner than the shadow, which learns only from a trial that it ends itself.
        if (shadow is not null)
        {
            run.WaitUntil(() => run.Decoder.NewestSeconds > onset + shadow.Model.LongestSeconds + SpareSeconds);
            shadow.EndTrial();
        }

        return wasFound;
    }
}
