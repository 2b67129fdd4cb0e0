using System.Numerics.Tensors;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Learning;
using PhaseBci.Decoding.Looks;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Deciding;

/// <summary>
/// Selects a target once the <see cref="GazeFilter"/> is sure that it is looked at and meant: in a trial or in a flicker with no
/// break, by a model that learns or one that does not.
/// </summary>
internal sealed class GazeDecider : Decider
{
    // Of the errors that the user accepts; the rest are left for trials that never become sure.
    private const double RiskShare = 2.0 / 3;

    // Waiting for a look to outlast a glance also gathers more evidence, which leaves the response's scores too modest.
    private const double MovingSharpness = 1.1;

    // A trial that never became sure still selects its leader if that is so likely, and rest so unlikely.
    private const double EndConfidence = 0.5;
    private const double EndRestChance = 0.1;

    // A belief that has not been tested may have learnt a rhythm, and half believe it in every trial.
    private const double UntestedEndConfidence = 0.9;

    // Of trials with still eyes: the least share that shows no target, where the person may not rest.
    private const double LeastLapses = 0.005;

    // A belief that knows nothing guesses the noise from this much of a trial, and again whenever it has twice as much.
    private const double FirstGuessSeconds = 1;

    private readonly DecoderSetup _setup;
    private readonly StoppingRule _rule;
    private readonly DecisionTerms _terms;
    private readonly GazeTracker _tracker;
    private readonly EpochReporter _reporter;
    private readonly double _risk;
    private readonly int _firstCheckpoint;
    private readonly double[] _prior;
    private DecisionBasis _basis;
    private int? _cued;
    private int? _held;
    private bool _isLook;
    private int _guessed;
    private int _stepsToPrepare;

    /// <param name="setup">What the scorer and the rule were fitted for.</param>
    /// <param name="first">What it starts with.</param>
    /// <param name="rule">Gives the scores their scale.</param>
    /// <param name="terms">What is asked of it.</param>
    /// <param name="stepSamples">The length of a step.</param>
    /// <param name="updates">Learns from what it decides, or only guards it. Without it each trial is scored alike.</param>
    public GazeDecider(
        DecoderSetup setup, DecisionBasis first, StoppingRule rule, DecisionTerms terms, int stepSamples,
        BeliefUpdates? updates = null)
        : base(setup.Targets)
    {
        (_setup, _basis, _rule, _terms, Updates) = (setup, first, rule, terms, updates);
        _risk = RiskShare * (1 - terms.WantedAccuracy);
        _tracker = new GazeTracker(setup, stepSamples, _risk);
        _reporter = new EpochReporter(setup, _tracker, updates);
        _prior = new double[setup.Targets];
        WindowEnd = Math.Min((setup with { WindowSeconds = terms.WindowSeconds }).WindowEnd, setup.WindowEnd);
        _firstCheckpoint = Checkpoints.For(setup, DecoderTraits.Likelihood)
            .FirstOrDefault(samples => samples >= setup.SamplesIn(EpochCutter.SurveySeconds), WindowEnd);
    }

    public BeliefUpdates? Updates { get; }

    public required GazeMemory Memory { get; init; }

    /// <summary>Whether a look ends with no selection when there is news for a run, such as a wish for a cued look.</summary>
    public bool Interrupts { get; init; }

    public override int WindowEnd { get; }

    /// <summary>The length of the epochs in which a look is followed.</summary>
    public int LookEpochSamples => _setup.WindowEnd;

    public int StepSamples => _tracker.StepSamples;

    private GazeFilter Filter => _tracker.Filter;

    private bool IsStill => !_isLook && (_terms.Gaze == GazeRule.Still || !_terms.Stop);

    private bool MayAbstain => !IsStill || (_terms.Stop && _rule.MayAbstain);

    private bool CanScore => _basis.KnowsNoise || _guessed > 0;

    public override void StartTrial(ReadOnlySpan<double> prior = default, int? cued = null)
    {
        (_isLook, _cued, _held) = (false, cued, null);
        _reporter.Start(cued, flickerOnsetSeconds: null);
        StartAfresh(prior);
        PrepareUntil(Math.Min(_firstCheckpoint, WindowEnd));
    }

    /// <summary>Starts to wait for a look, in a new epoch of a flicker with no break.</summary>
    public void StartLook(ReadOnlySpan<double> prior, int? held, double flickerOnsetSeconds)
    {
        (_isLook, _cued, _held) = (true, null, held);
        _reporter.Start(cued: null, flickerOnsetSeconds);
        StartAfresh(prior);
        PrepareUntil(_firstCheckpoint);
    }

    /// <summary>Waits for the next look from the step in which the last one ended.</summary>
    public void ContinueLook(ReadOnlySpan<double> prior, int? held)
    {
        _held = held;
        _reporter.ExpectUpdate(NextCheckpoint);
        Keep(prior);
        StartFilter();
    }

    /// <summary>
    /// Goes on in an epoch that begins so many samples later, once what would be left behind has been learnt from.
    /// </summary>
    public void Slide(Epoch epoch, int samples, double onsetSeconds)
    {
        if (_reporter.Unreported < samples && CanScore)
        {
            _reporter.Report(_basis, epoch, NextCheckpoint - StepSamples, onsetSeconds, isSure: false);
        }

        _tracker.Slide(samples);
        _reporter.Slide(samples);
        NextCheckpoint -= samples;
    }

    public override Selection? Step(Epoch epoch, double onsetSeconds)
    {
        int samples = NextCheckpoint;
        NextCheckpoint = _isLook ? samples + StepSamples : Math.Min(samples + StepSamples, WindowEnd);
        if (_stepsToPrepare > 0)
        {
            // The samples from before the first of these steps are spread over them all.
            _tracker.Prepare(epoch, CanScore ? samples - (_stepsToPrepare * StepSamples / 2) : 0);
            _stepsToPrepare--;
            return null;
        }

        bool hasNews = _reporter.TakeDue(samples) && TakeUpdate(samples - StepSamples);
        bool isLast = !_isLook && samples == WindowEnd;
        GuessNoiseIfDue(epoch, samples, isLast);
        if (CanScore)
        {
            _tracker.Step(epoch, samples);
        }

        bool scored = CanScore && epoch.IsUsable(_setup.WindowStart, samples);
        int leader = _tracker.Leader;
        double confidence = scored ? Publish(leader) : 0;
        bool mayStop = _isLook ? epoch.Flickers && (_terms.IsConfirmed || !_basis.WithholdsLooks) : _terms.Stop || isLast;
        bool isSure = scored && Progress.Share >= 1 && mayStop;
        bool ends = _cued is int cue ? isSure && leader == cue && !_basis.Calibrates : isSure && !_basis.Withholds;
        if (!ends && !isLast && !(hasNews && Interrupts))
        {
            return null;
        }

        bool selects = _cued is null && !_basis.Withholds && (isSure || (isLast && scored && SufficesAtTheEnd(leader)));
        Remember(onsetSeconds, selects ? leader : null);
        if (scored && (selects || isLast || ends))
        {
            _reporter.Report(_basis, epoch, samples, onsetSeconds, isSure);
        }

        return new Selection(onsetSeconds, selects ? leader : null, epoch.SecondsAt(samples), _cued is null ? confidence : 0);
    }

    /// <summary>Takes back what the selection with this onset taught.</summary>
    public void Withdraw(double onsetSeconds)
    {
        Memory.Withdraw(onsetSeconds);
        Updates?.Withdraw(onsetSeconds);
    }

    private bool SufficesAtTheEnd(int leader) => !MayAbstain
        || (Filter.Meant[leader] > (_basis.IsTested ? EndConfidence : UntestedEndConfidence) && Filter.Elsewhere < EndRestChance);

    private void StartAfresh(ReadOnlySpan<double> prior)
    {
        (_basis, _guessed) = (Updates?.Finish() ?? _basis, 0);
        Keep(prior);
        StartFilter();
        UseScorer();
    }

    private void PrepareUntil(int checkpoint)
    {
        _stepsToPrepare = Math.Max(checkpoint - _setup.SamplesIn(EpochCutter.SurveySeconds), 0) / StepSamples;
        NextCheckpoint = checkpoint - (_stepsToPrepare * StepSamples);
    }

    private void UseScorer(int first = 0)
    {
        double sharpness = _rule.Sharpness * (!IsStill && _basis.Scorer is IFlickerScorer ? MovingSharpness : 1);
        _tracker.Use(_basis.Scorer, _basis.Scale with { Sharpness = _basis.Scale.Sharpness * sharpness }, first);
    }

    private void Keep(ReadOnlySpan<double> prior)
    {
        Array.Fill(_prior, 1);
        prior.CopyTo(_prior);
        Array.Clear(Probabilities);
        Progress = default;
    }

    private void StartFilter()
    {
        _reporter.RestartEvidence();
        if (_isLook)
        {
            Filter.StartLook(Memory.Habits, _prior, _held);
        }
        else if (IsStill)
        {
            Filter.StartStill(_prior, _rule.MayAbstain ? _rule.RestChance(_setup.Targets) : Math.Max(_rule.Lapses, LeastLapses));
        }
        else
        {
            Filter.StartTrial(Memory.Habits, _prior, Memory.RestChance, _cued is null ? Memory.LastTarget : null);
        }
    }

    /// <summary>Goes on with what has been learnt meanwhile, and says whether a run should be told of it.</summary>
    private bool TakeUpdate(int first)
    {
        DecisionBasis before = _basis;
        _basis = Updates?.Finish() ?? before;
        if (_basis != before)
        {
            UseScorer(first);
        }

        return _basis.CuesWanted > 0 || _basis.Alarm != before.Alarm || _basis.Diagnosis != before.Diagnosis;
    }

    /// <summary>Lets a belief that knows nothing guess the noise, and takes the earlier steps again.</summary>
    private void GuessNoiseIfDue(Epoch epoch, int samples, bool isLast)
    {
        bool isDue = samples >= Math.Max(_setup.SamplesIn(FirstGuessSeconds), 2 * _guessed)
            || isLast || (_guessed == 0 && NextCheckpoint > LookEpochSamples);
        if (isDue && !_basis.KnowsNoise && _reporter.UpdateDue is null)
        {
            (_basis, _guessed) = (Updates!.GuessNoise(epoch.First(samples)), samples);
            StartFilter();
            UseScorer();
            for (int earlier = _firstCheckpoint; earlier < samples; earlier += StepSamples)
            {
                _tracker.Step(epoch, earlier);
            }
        }
    }

    private double Publish(int leader)
    {
        // Someone who may not rest meant some target even in a trial that shows none.
        TensorPrimitives.MultiplyAdd(Filter.Prior, MayAbstain ? 0 : Filter.Elsewhere, Filter.Meant, Probabilities);

        // A lapse goes wrong whatever the scores, so its chance belongs to the other targets.
        double lapse = _rule.Lapses / Math.Max(Probabilities.Length - 1, 1);
        double others = lapse * TensorPrimitives.Sum<double>(Probabilities);
        TensorPrimitives.Multiply(Probabilities, (1 - _basis.MistakenChance) * (1 - _rule.Lapses - lapse), Probabilities);
        TensorPrimitives.Add(Probabilities, others, Probabilities);
        double dwell = _terms.LeastDwellSeconds > 0 ? _tracker.LookSeconds(leader) / _terms.LeastDwellSeconds : 1;
        Progress = (leader, Math.Min(Toward(Filter.Meant[leader], _risk), dwell));
        return Math.Min(Probabilities[leader], 1);
    }

    private void Remember(double onsetSeconds, int? selected)
    {
        if (selected is int target && !IsStill)
        {
            Memory.AddSelection(onsetSeconds, target, Filter.WayTo(target), _tracker.LookSeconds(target));
        }
        else
        {
            Memory.AddEmptyTrial(Filter.Elsewhere);
        }
    }
}
