using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Calling;
using PhaseBci.Live.Control;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Resting;

/// <summary>Begins and ends the rests of a spelling session.</summary>
/// <param name="run">Says whether a rest is wanted.</param>
/// <param name="paradigm">Has the targets.</param>
/// <param name="models">Has the model in use.</param>
/// <param name="idleSeconds">How long nothing may be selected before a rest begins by itself; null for ever.</param>
internal sealed class RestKeeper(RunLoop run, Paradigm paradigm, ModelStore models, double? idleSeconds)
{
    private Rest? _rest;
    private double? _activeSeconds;
    private int _cuesWanted;
    private double _earlierSeconds;
    private double? _sinceSeconds;

    public bool IsIdle => run.Screen.Seconds > _activeSeconds + idleSeconds;

    /// <summary>The length of all rests so far.</summary>
    public double Seconds => _earlierSeconds + (run.Screen.Seconds - _sinceSeconds ?? 0);

    public void NoteActivity() => _activeSeconds = run.Screen.Seconds;

    /// <summary>Spends a while at rest if that is wanted or due, and says whether it did.</summary>
    public bool TryRest(Scene typed, KeyLayout layout, CallWatch calls, Func<bool> sooner)
    {
        // A check that comes nearer to its end shows that someone is looking.
        int cuesWanted = models.Current.Prepared.CuesWanted;
        if (_activeSeconds is null || cuesWanted < _cuesWanted)
        {
            NoteActivity();
        }

        _cuesWanted = cuesWanted;
        if (IsIdle && !run.WantsRest && !run.IsResting)
        {
            Offer(calls);
        }

        if (run.WantsRest != run.IsResting)
        {
            Turn(typed);
        }

        if (!run.IsResting)
        {
            return false;
        }

        _rest = _rest?.Model == models.Current ? _rest : new Rest(run, paradigm, models.Current, calls);
        _rest.AwaitLook(typed, layout with { IsCalling = calls.IsCalling }, sooner);
        return true;
    }

    /// <summary>Asks for a rest, unless the subject could not end it.</summary>
    private void Offer(CallWatch calls)
    {
        NoteActivity();
        _rest = new Rest(run, paradigm, models.Current, calls) is { WakesByGaze: true } rest ? rest : null;
        run.WantsRest = _rest is not null;
    }

    private void Turn(Scene typed)
    {
        run.IsResting = run.WantsRest;
        (_earlierSeconds, _sinceSeconds) = (Seconds, run.IsResting ? run.Screen.Seconds : null);
        _rest = run.IsResting ? _rest : null;
        NoteActivity();

        // The flicker that was going on is not the one that follows.
        run.Show(RunPhase.Cue, typed);
        run.Rig.PushMarker(run.Screen.Seconds, run.IsResting ? Rest.StartMarker : Rest.EndMarker);
        run.Watcher.Note(run.IsResting ? "The speller rests, and types nothing until it is woken." : "The speller is awake.");
    }
}
