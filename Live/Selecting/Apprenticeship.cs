using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;

namespace PhaseBci.Live.Selecting;

/// <summary>
/// Spelling without calibration: every few confident selections it fits a model on them, and swaps it in once it is better.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class Apprenticeship
{
    private const int TrialsBetweenFits = 4;

    private readonly RunLoop _run;
    private readonly ModelStore _models;
    private readonly SpellingSession _session;
    private readonly Func<Model, LoadedModel> _adopt;
    private readonly SelfTeacher _teacher;
    private double _lastOnsetSeconds = double.NaN;
    private int _fittedAt;

    /// <param name="run">Its decoder shows the trials to the learner from now on.</param>
    /// <param name="models">Its current model is the teacher.</param>
    /// <param name="session">Whose screen stays up during a fit.</param>
    /// <param name="adopt">Stores and prepares the learned model.</param>
    public Apprenticeship(RunLoop run, ModelStore models, SpellingSession session, Func<Model, LoadedModel> adopt)
    {
        _run = run;
        _models = models;
        _session = session;
        _adopt = adopt;
        run.Decoder.Learner = _teacher = new SelfTeacher(models.Current.Model);
    }

    public void Learn(Keystroke stroke)
    {
        if (stroke.TookBack)
        {
            _teacher.Retract(_lastOnsetSeconds);
        }

        _lastOnsetSeconds = stroke.Selection.OnsetSeconds;
        if (_models.Swaps > 0 || _teacher.Trials < _fittedAt + TrialsBetweenFits)
        {
            return;
        }

        _fittedAt = _teacher.Trials;
        (LoadedModel? better, string reason) =
            _run.While(_session.Scene with { Cue = null, Status = "Learning from your selections" }, Fit);
        Logs.Note(reason);
        if (better is not null)
        {
            _run.Watcher.Note(reason);
            _models.SwapTo(better);
        }
    }

    private (LoadedModel?, string) Fit()
    {
        (Model? better, string reason) = _teacher.Propose();
        return (better is null ? null : _adopt(better), reason);
    }
}
