using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Learning;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Models;

/// <summary>
/// Takes one trial at a time from checkpoint to checkpoint until it is decided, without allocating. Cross-validation,
/// evaluation, replay and live runs all decide here.
/// </summary>
internal sealed class Decider
{
    // With fewer usable samples than this in the window, whatever leads is an accident.
    private const double LeastUsableShare = 1.0 / 3;

    private readonly IScorer _scorer;
    private readonly IStoppingRule _rule;
    private readonly bool _stop;
    private readonly int _windowStart;
    private readonly int[] _checkpoints;
    private readonly double[] _scores;
    private readonly double[] _prior;
    private readonly double[] _probabilities;
    private bool _hasPrior;
    private int? _cued;
    private int _next;

    /// <param name="setup">What the scorer and the rule were fitted for.</param>
    /// <param name="traits">The decoder's.</param>
    /// <param name="scorer">Its own, or shared with the other trials of its <see cref="Guard"/>.</param>
    /// <param name="rule">Judges the scores.</param>
    /// <param name="windowSeconds">At most the setup's.</param>
    /// <param name="stop">Whether a decision may fall before the end of the window.</param>
    public Decider(DecoderSetup setup, DecoderTraits traits, IScorer scorer, IStoppingRule rule, double windowSeconds, bool stop)
    {
        _scorer = scorer;
        _rule = rule;
        _stop = stop;
        _windowStart = setup.WindowStart;
        int end = Math.Min((setup with { WindowSeconds = windowSeconds }).WindowEnd, setup.WindowEnd);
        int earliest = setup.SamplesIn(EpochCutter.SurveySeconds);
        _checkpoints = stop
            ? [.. Checkpoints.For(setup, traits).Where(samples => samples >= earliest && samples < end), end]
            : [end];
        _scores = new double[setup.Targets];
        _prior = new double[setup.Targets];
        _probabilities = new double[setup.Targets];
    }

    /// <summary>Reviews each selection. Trials that share one must be stepped through one after another.</summary>
    public IFitGuard? Guard { get; private init; }

    /// <summary>The length of epoch at which every trial is decided.</summary>
    public int WindowEnd => _checkpoints[^1];

    /// <summary>The length of epoch that <see cref="Step"/> needs.</summary>
    public int NextCheckpoint => _checkpoints[_next];

    /// <summary>Each target's probability at the last checkpoint; zeros before the first.</summary>
    public ReadOnlySpan<double> Probabilities => _probabilities;

    /// <exception cref="InputException">The model cannot serve this window, or its parameters do not fit it.</exception>
    public static Decider For(Model model, double? windowSeconds = null, bool? stop = null, FitAlarm? alarm = null)
    {
        double window = windowSeconds ?? model.WindowSeconds;
        Model.Fit fit = model.FitFor(window);
        DecoderSetup setup = model.SetupFor(fit.WindowSeconds);
        StoppingRule rule = StoppingRule.Load(setup, fit.Stopping);
        return new(setup, model.Kind.Traits, model.ScorerOf(fit), rule, window, stop ?? model.Stop) { Guard = alarm };
    }

    public static Decider For(Model model, Learner learner, bool stop) =>
        new(learner.Setup, model.Kind.Traits, learner, learner.Rule, learner.Setup.WindowSeconds, stop) { Guard = learner };

    /// <summary>Whether enough of a window is left to learn from or to decide on.</summary>
    public static bool IsUsable(Epoch epoch, int start, int end) =>
        epoch.Rejected(start, end - start).Count(false) >= LeastUsableShare * (end - start);

    /// <summary>Starts a trial.</summary>
    /// <param name="prior">A weight for each target, in any scale; or empty.</param>
    /// <param name="cued">The target that the person was asked to look at, for a trial that only teaches.</param>
    public void Reset(ReadOnlySpan<double> prior = default, int? cued = null)
    {
        prior.CopyTo(_prior);
        _hasPrior = !prior.IsEmpty;
        _cued = cued;
        _next = 0;
        Array.Clear(_probabilities);
    }

    /// <summary>Judges the next checkpoint; null while the trial goes on.</summary>
    public Selection? Step(Epoch epoch, double onsetSeconds)
    {
        if (_next == 0)
        {
            Guard?.Begin(_cued);
            _scorer.Reset();
        }

        int samples = _checkpoints[_next++];
        bool last = _next == _checkpoints.Length, scored = Score(epoch, samples);
        ReadOnlySpan<double> prior = _hasPrior ? _prior : [];
        Verdict verdict = scored ? _rule.Judge(samples, _scores, prior, _probabilities) : new(-1, 0, Enough: false);
        bool selects = (verdict.Enough && _cued is null) || (last && scored && !(_stop && _rule.MayAbstain));
        if (!selects && !last)
        {
            return null;
        }

        var selection =
            new Selection(onsetSeconds, selects ? verdict.Leader : null, epoch.SecondsAt(samples), verdict.Confidence);
        return scored ? Guard?.Review(selection, epoch, samples, _scores, prior) ?? selection : selection;
    }

    /// <summary>Decides a trial whose epoch is whole.</summary>
    public Selection Decide(Trial trial, ReadOnlySpan<double> prior = default)
    {
        Reset(prior);
        while (true)
        {
            if (Step(trial.Epoch, trial.OnsetSeconds) is Selection selection)
            {
                return selection;
            }
        }
    }

    private bool Score(Epoch epoch, int samples)
    {
        if (Guard?.Follow(epoch, samples) == false)
        {
            return false;
        }

        _scorer.Score(epoch, samples, _scores);
        return IsUsable(epoch, _windowStart, samples) && double.IsFinite(TensorPrimitives.Max<double>(_scores));
    }
}
