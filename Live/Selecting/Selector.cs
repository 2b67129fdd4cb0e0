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

        // The model must hear of a change to the window before it decides again.
        if (!run.WaitFor(paradigm.Trial.CueSeconds) || models.Current.HasNews
            || run.Flicker(scene, models.Current.LongestSeconds) is not { } onset)
        {
            return null;
        }

        run.Rig.PushMarker(onset, paradigm.Trial.UnlabelledMarker!);
        return Decide((decoder, model) => decoder.Begin(model, onset, prior), () => false, scene.Cue, prior);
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
        Selection? selection = Decide((decoder, model) => decoder.Begin(model, look, prior), sooner, scene.Cue, prior);
        _look = selection is { } made ? look.After(made) : run.CanGoOn ? look with { FromSeconds = run.Screen.Seconds } : null;
        return selection;
    }

    private Selection? Decide(Action<OnlineDecoder, PreparedModel> begin, Func<bool> sooner, int? cue, double[] prior)
    {
        LoadedModel model = models.Current;
        begin(run.Decoder, model.Prepared);
        models.Shadow?.Begin(begin);
        Selection? made = run.AwaitDecision(sooner);
        models.Shadow?.End(made);
        if (made is { } selection)
        {
            run.Rig.Write(model.Decided(selection, prior, cue) with { Look = _look });
        }

        return made;
    }
}
