using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Learning;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Live;

/// <summary>
/// Says from sliding windows whether the person has begun to look at a target. Ten minutes of rest are thousands of windows, so
/// it asks for far more evidence than a cued trial's stopping rule.
/// </summary>
internal sealed class LookJudge
{
    private const double LongestSeconds = 3;

    // Odds are natural logarithms: for a look against none, and for the leader against all other targets.
    private const double NeededOdds = 14;
    private const double NeededLead = 6;
    private const double MostPriorOdds = 3;

    // Attention fades during a long look, and that must not count as looking away.
    private const double ReleaseOdds = 20;
    private const double QuietOdds = 1;

    // To a decoder without a model of the noise a burst of alpha looks like a target, so a lead must outlast one.
    private const double OddsPerDeviation = 3;
    private const int ContrastSteps = 10;

    private readonly IScorer _scorer;
    private readonly Learner? _learner;
    private readonly bool _likelihood;
    private readonly double[] _scores;
    private readonly double[] _lowest;
    private readonly int[] _starts;
    private readonly double[] _odds;
    private readonly double[] _prior;
    private int? _held;
    private int _leader;
    private int _steps;

    /// <param name="model">What decides.</param>
    /// <param name="learner">What decides in its place, if it learns.</param>
    /// <exception cref="InputException">The model's decoder cannot slide.</exception>
    public LookJudge(Model model, Learner? learner = null)
    {
        if (!model.Kind.Has(DecoderTraits.Slides))
        {
            string others =
                string.Join(", ", DecoderCatalog.BuiltIn.Where(kind => kind.Has(DecoderTraits.Slides)).Select(kind => kind.Name));
            throw new InputException(
                $"The decoder '{model.Decoder}' needs the onset of each trial, so it cannot run self-paced. "
                + $"Train one of {others}.");
        }

        Model.Fit fit = model.Fits[^1];
        _likelihood = model.Kind.Has(DecoderTraits.Likelihood);
        _learner = learner;
        _scorer = learner ?? model.ScorerOf(fit);
        _starts = new int[model.Paradigm.Targets.Count];
        Setup = model.SetupFor(Math.Min(fit.WindowSeconds, LongestSeconds));
        _scores = new double[Setup.Targets];
        _lowest = new double[Setup.Targets];
        _odds = new double[Setup.Targets];
        _prior = new double[Setup.Targets];
    }

    /// <summary>Gives the longest window.</summary>
    public DecoderSetup Setup { get; }

    public void Reset(int? held, ReadOnlySpan<double> prior)
    {
        _held = held;
        _steps = 0;
        double mean = prior.IsEmpty ? 0 : TensorPrimitives.Average(prior);
        for (int target = 0; target < _prior.Length; target++)
        {
            _prior[target] = mean > 0 ? Math.Clamp(Math.Log(prior[target] / mean), -MostPriorOdds, MostPriorOdds) : 0;
        }
    }

    /// <summary>The target to select at the end of this window, if any; the evidence receives each one's probability.</summary>
    public int? Judge(Epoch epoch, Span<double> evidence)
    {
        _learner?.Begin(null);
        if (!Decider.IsUsable(epoch, Setup.WindowStart, epoch.Length) || _learner?.Follow(epoch, epoch.Length) == false)
        {
            evidence.Clear();
            _steps = 0;
            return null;
        }

        _scorer.Reset();
        if (_likelihood ? WeighStretches(epoch) : WeighContrast(epoch))
        {
            _held = null;
        }

        TensorPrimitives.Add(_odds, _prior, _odds);
        int leader = Math.Max(TensorPrimitives.IndexOfMax<double>(_odds), 0);
        double most = _odds[leader];
        TensorPrimitives.Subtract(_odds, most, evidence);
        TensorPrimitives.Exp(evidence, evidence);
        double rivals = TensorPrimitives.Sum<double>(evidence) - 1;
        TensorPrimitives.Divide(evidence, 1 + rivals + Math.Exp(NeededOdds - NeededLead - most), evidence);
        bool clear = most >= NeededOdds && rivals <= Math.Exp(-NeededLead) && leader != _held;
        _steps = !clear ? 0 : leader == _leader ? _steps + 1 : 1;
        _leader = leader;
        return _steps >= (_likelihood ? 1 : ContrastSteps) ? leader : null;
    }

    /// <summary>
    /// Lets a model that learns do so from the window that has just given a selection, from where the look began.
    /// </summary>
    public void Teach(double onsetSeconds, Epoch epoch, ReadOnlySpan<double> evidence) =>
        _learner?.ReviewLook(onsetSeconds, epoch, _starts[_leader], evidence.ToArray());

    /// <summary>
    /// Log likelihoods add up, so a look that began within the window shows as the rise from the lowest point of its running
    /// score. Says whether the held target's has fallen far, or not risen in a whole window.
    /// </summary>
    private bool WeighStretches(Epoch epoch)
    {
        int step = Setup.SamplesIn(Watcher.StepSeconds);
        double highest = 0;
        Array.Clear(_lowest);
        Array.Clear(_starts);
        int first = Setup.WindowStart + 1 + ((epoch.Length - Setup.WindowStart - 1) % step);
        for (int samples = first; samples <= epoch.Length; samples += step)
        {
            _scorer.Score(epoch, samples, _scores);
            for (int target = 0; target < _scores.Length; target++)
            {
                _starts[target] = _scores[target] < _lowest[target] ? samples : _starts[target];
            }

            TensorPrimitives.Min(_lowest, _scores, _lowest);
            highest = Math.Max(highest, _scores[_held ?? 0]);
        }

        TensorPrimitives.Subtract(_scores, _lowest, _odds);
        bool quiet = epoch.Length == Setup.WindowEnd && highest < QuietOdds;
        return _held is int held && (highest - _scores[held] > ReleaseOdds || (quiet && _scores[held] < 0));
    }

    /// <summary>
    /// Other scores have no scale, so each is measured against the rest. Says whether the held target has sunk among them.
    /// </summary>
    private bool WeighContrast(Epoch epoch)
    {
        _scorer.Score(epoch, epoch.Length, _scores);
        Background background = Background.Behind(_scores, Math.Max(TensorPrimitives.IndexOfMax<double>(_scores), 0));
        bool whole = epoch.Length == Setup.WindowEnd;
        for (int target = 0; target < _odds.Length; target++)
        {
            _odds[target] = whole ? OddsPerDeviation * background.Standardise(_scores[target]) : 0;
        }

        return whole && _held is int held && _odds[held] < OddsPerDeviation;
    }
}
