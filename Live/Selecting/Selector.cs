using System.Numerics.Tensors;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Live;
using PhaseBci.Live.Control;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Selecting;

/// <summary>Obtains one selection, after a cue or from an unbroken flicker, and notes in the journal what it rested on.</summary>
internal sealed class Selector(RunLoop run, Paradigm paradigm, ModelStore models)
{
    private Look? _look;

    /// <summary>Null if the trial was cut short.</summary>
    public Selection? AfterCue(Scene scene, double[] prior)
    {
        run.Show(RunPhase.Cue, scene);
        double longest = models.Current.Model.Paradigm.Trial.LatencySeconds + models.Current.Prepared.WindowSeconds;
        if (!run.WaitFor(paradigm.Trial.CueSeconds) || run.Flicker(scene, longest) is not { } onset)
        {
            return null;
        }

        run.Rig.PushMarker(onset, paradigm.Trial.UnlabelledMarker!);
        return Decide(model => run.Decoder.Begin(model, onset, prior), () => false, scene.Cue, prior);
    }

    /// <summary>
    /// Waits for a look. Null if the flicker was cut short, or if the wait was given up for <paramref name="sooner"/>.
    /// </summary>
    public Selection? SelfPaced(Scene scene, double[] prior, Func<bool> sooner)
    {
        if (run.Phase == RunPhase.Flicker && _look is not null)
        {
            run.Relabel(scene);
        }
        else if ((_look = run.Flicker(scene, seconds: null) is { } onset ? new Look(onset, onset) : null) is null)
        {
            return null;
        }

        Look look = _look.Value;
        Selection? selection = Decide(model => run.Decoder.Begin(model, look, prior), sooner, scene.Cue, prior);
        _look = selection is { } made ? look.After(made) : run.CanGoOn ? look with { FromSeconds = run.Screen.Seconds } : null;
        return selection;
    }

    private static int? Leader(ReadOnlySpan<double> evidence) =>
        TensorPrimitives.IndexOfMax(evidence) is var best && evidence[best] > 0 ? best : null;

    private Selection? Decide(Action<PreparedModel> begin, Func<bool> sooner, int? cue, double[] prior)
    {
        LoadedModel model = models.Current;
        PreparedModel? shadow = models.Shadow?.Prepared;
        Selection? made = null;
        Selection? byShadow = null;
        begin(model.Prepared);
        if (shadow is not null)
        {
            begin(shadow);
        }

        run.WaitUntil(() =>
        {
            while (run.Decoder.TryTake(out Decision decision))
            {
                (decision.By == shadow ? ref byShadow : ref made) = decision.Selection;
            }

            return made is not null || sooner();
        });
        run.Decoder.Cancel();
        if (made is { } selection)
        {
            run.Rig.Write(model.Decided(selection, prior, cue) with { Look = _look });
            if (shadow is not null)
            {
                // The flicker ends with the selection, so a shadow that is slower must answer with its favourite so far.
                int? favourite = byShadow is { } own ? own.Target : Leader(shadow.Evidence);
                models.Compare(agreed: favourite == selection.Target, hurried: byShadow is null);
            }
        }

        return made;
    }
}
