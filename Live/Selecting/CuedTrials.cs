using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Control;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Selecting;

/// <summary>
/// The trials that a model asks for in the middle of spelling, where it cannot find the person's latency alone.
/// </summary>
internal sealed class CuedTrials(RunLoop run, Paradigm paradigm, ModelStore models)
{
    // The subject did not choose this target, and needs time to find it.
    private const double LeastCueSeconds = 1;

    // Steps of this share of the targets spread any number of trials evenly over them.
    private const double GoldenShare = 0.618;

    public int Shown { get; private set; }

    public void ShowOne(Scene backdrop)
    {
        LoadedModel model = models.Current;
        int target = (int)(Shown++ * GoldenShare % 1 * paradigm.Targets.Count);
        Scene scene = backdrop with { Cue = target, Prompt = "Look at the marked target" };
        run.Show(RunPhase.Cue, scene);
        run.Publish(KeyLayout.Cueing(Gaze.At(target)));
        if (!run.WaitFor(Math.Max(paradigm.Trial.CueSeconds, LeastCueSeconds))
            || run.Flicker(scene, model.LongestSeconds) is not { } onset)
        {
            return;
        }

        run.Rig.PushMarker(onset, paradigm.Targets[target].Marker);
        run.Decoder.Teach(model.Prepared, onset, target);
        if (run.AwaitDecision(() => false) is { } end)
        {
            run.Rig.Write(model.Decided(end, [], target) with { Taught = true });
        }

        run.Show(RunPhase.Feedback, backdrop);
    }
}
