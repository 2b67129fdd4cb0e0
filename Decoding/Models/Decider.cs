using System.Globalization;
using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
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
    private readonly StoppingRule _rule;
    private readonly bool _stop;
    private readonly int _windowStart;
    private readonly int[] _checkpoints;
    private readonly double[] _scores;
    private readonly double[] _prior;
    private readonly double[] _probabilities;
    private bool _hasPrior;
    private int _next;

    /// <param name="setup">What the scorer and the rule were fitted for.</param>
    /// <param name="traits">The decoder's.</param>
    /// <param name="scorer">Its own, from now on.</param>
    /// <param name="rule">Judges the scores.</param>
    /// <param name="windowSeconds">At most the setup's.</param>
    /// <param name="stop">Whether a decision may fall before the end of the window.</param>
    public Decider(DecoderSetup setup, DecoderTraits traits, IScorer scorer, StoppingRule rule, double windowSeconds, bool stop)
    {
        (_scorer, _rule, _stop, _windowStart) = (scorer, rule, stop, setup.WindowStart);
        int end = Math.Min((setup with { WindowSeconds = windowSeconds }).WindowEnd, setup.WindowEnd);
        int earliest = setup.SamplesIn(EpochCutter.SurveySeconds);
        _checkpoints = stop
            ? [.. Checkpoints.For(setup, traits).Where(samples => samples >= earliest && samples < end), end]
            : [end];
        (_scores, _prior, _probabilities) = (new double[setup.Targets], new double[setup.Targets], new double[setup.Targets]);
    }

    /// <summary>The length of epoch at which every trial is decided.</summary>
    public int WindowEnd => _checkpoints[^1];

    /// <summary>The length of epoch that <see cref="Step"/> needs.</summary>
    public int NextCheckpoint => _checkpoints[_next];

    /// <summary>Each target's probability at the last checkpoint; zeros before the first.</summary>
    public ReadOnlySpan<double> Probabilities => _probabilities;

    /// <exception cref="InputException">The model cannot serve this window, or its parameters do not fit it.</exception>
    public static Decider For(Model model, double? windowSeconds = null, bool? stop = null)
    {
        double window = WindowLengths.Choose(model.Paradigm, windowSeconds ?? model.WindowSeconds, stop: false);
        Model.Fit fit = model.Fits.FirstOrDefault(fit => window <= fit.WindowSeconds + WindowLengths.ToleranceSeconds)
            ?? throw new InputException(string.Create(
                CultureInfo.InvariantCulture,
                $"The model was trained for windows up to {model.LongestWindowSeconds:0.###} s, not {window:0.###} s. "
                + $"Shorten the window, or train again with it."));
        DecoderSetup setup = model.SetupFor(fit.WindowSeconds);
        IScorer scorer = model.Kind.Load(setup, fit.Decoder);
        return new Decider(setup, model.Kind.Traits, scorer, StoppingRule.Load(setup, fit.Stopping), window, stop ?? model.Stop);
    }

    /// <summary>Whether enough of a window is left to learn from or to decide on.</summary>
    public static bool IsUsable(Epoch epoch, int start, int end) =>
        epoch.Rejected(start, end - start).Count(false) >= LeastUsableShare * (end - start);

    /// <summary>Starts a trial. The prior has a weight for each target, in any scale, or is empty.</summary>
    public void Reset(ReadOnlySpan<double> prior = default)
    {
        _scorer.Reset();
        prior.CopyTo(_prior);
        (_hasPrior, _next) = (!prior.IsEmpty, 0);
        Array.Clear(_probabilities);
    }

    /// <summary>Judges the next checkpoint; null while the trial goes on.</summary>
    public Selection? Step(Epoch epoch, double onsetSeconds)
    {
        int samples = _checkpoints[_next++];
        bool last = _next == _checkpoints.Length;
        _scorer.Score(epoch, samples, _scores);
        Verdict verdict = IsUsable(epoch, _windowStart, samples) && AreNumbers(_scores)
            ? _rule.Judge(samples, _scores, _hasPrior ? _prior : [], _probabilities)
            : new Verdict(-1, 0, Enough: false);
        bool selects = verdict.Enough || (last && verdict.Leader >= 0 && !(_stop && _rule.MayAbstain));
        return selects || last
            ? new Selection(onsetSeconds, selects ? verdict.Leader : null, epoch.SecondsAt(samples), verdict.Confidence)
            : null;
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

    private static bool AreNumbers(ReadOnlySpan<double> scores) =>
        double.IsFinite(TensorPrimitives.Max(scores));
}
