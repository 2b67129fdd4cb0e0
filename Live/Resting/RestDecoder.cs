using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Control;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Resting;

/// <summary>
/// Watches the targets of a rest with a copy of the model in use. So that model learns nothing from dark and gentle targets,
/// raises no alarm over them, and replays as if there had been no rest.
/// </summary>
internal sealed class RestDecoder
{
    // Of one look, whatever was asked for typing. The row of looks makes a rest safe; more caution here only slows the waking.
    private const double WantedAccuracy = 0.95;

    // What a copy has concluded from someone who dozes must not be held against them when they wake.
    private const double LifeSeconds = 120;
    private const double ShortestLifeSeconds = 10;
    private const double GapSeconds = 0.4;

    private readonly RunLoop _run;
    private readonly Model _model;
    private readonly DecodingOptions _options;
    private PreparedModel _copy;
    private double _copiedSeconds;
    private Look? _look;

    public RestDecoder(RunLoop run, LoadedModel original)
    {
        (_run, Original, _model) = (run, original, original.Learnt());
        _options = original.Prepared.Options with
        {
            SelfPaced = _model.Kind.Learns(),
            Adapt = _model.IsUntaught(),
            Stop = true,
            Gaze = GazeRule.Moving,
            CanCue = false,
            IsConfirmed = true,
            WantedAccuracy = HasLikelihoods ? WantedAccuracy : null,
            LookChanged = original.Prepared.Options.LookChanged && ReferenceEquals(_model, original.Model),
        };
        (_copy, _copiedSeconds) = (new PreparedModel(_model, original.Signal, _options), run.Screen.Seconds);
        CanSelect = _copy.CuesWanted == 0;
    }

    public LoadedModel Original { get; }

    /// <summary>False for a model that has yet to be shown cued looks.</summary>
    public bool CanSelect { get; }

    /// <summary>Whether it takes a prior, and knows a look from none.</summary>
    public bool HasLikelihoods => _model.Kind.Has(DecoderTraits.Likelihood);

    /// <summary>The longest that one trial takes; 0 where the flicker has no break.</summary>
    public double TrialSeconds => _options.SelfPaced ? 0 : GapSeconds + Original.LongestSeconds;

    /// <summary>Whether the copy is old, or has come to withhold its selections, which would lock the subject out.</summary>
    public bool IsSpent => _run.Screen.Seconds - _copiedSeconds is var age
        && (age > LifeSeconds || (age > ShortestLifeSeconds && Withholds));

    private bool Withholds => _copy.CuesWanted > 0 || _copy.Diagnosis?.Trouble == Trouble.OtherParadigm
        || _copy.Alarm is not null;

    public void Renew() => (_copy, _copiedSeconds) = (new PreparedModel(_model, Original.Signal, _options), _run.Screen.Seconds);

    /// <summary>Lets the target that was selected last be selected again, without a look away from it.</summary>
    public void Release() => _look = _look is { } look ? look with { HeldTarget = null } : null;

    /// <summary>The next selected target; null if there was none, or the wait was cut short.</summary>
    public int? Await(Scene scene, Func<bool> sooner)
    {
        double[] prior = DarkTargets.Exclude([], scene.Dark, _model);
        if (_look is not null && _run.Phase == RunPhase.Flicker)
        {
            _run.Relabel(scene);
        }
        else if (Start(scene) is { } onset)
        {
            _look = _options.SelfPaced ? new Look(onset, onset) : null;
            if (_look is null)
            {
                _run.Decoder.Begin(_copy, onset, prior);
                return _run.AwaitDecision(_copy, () => false)?.Target;
            }
        }
        else
        {
            return null;
        }

        Look look = _look.Value;
        _run.Decoder.Begin(_copy, look, prior);
        Selection? made = _run.AwaitDecision(_copy, sooner);
        _look = !_run.CanGoOn ? null
            : made is { } selection ? look.After(selection)
            : look with { FromSeconds = Math.Max(look.FromSeconds, _copy.LookedUntilSeconds) };
        return made?.Target;
    }

    private double? Start(Scene scene)
    {
        _look = null;
        _run.Show(RunPhase.Cue, scene);
        return _run.WaitFor(GapSeconds) ? _run.Flicker(scene, _options.SelfPaced ? null : Original.LongestSeconds) : null;
    }
}
