using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Looks;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Learning;

/// <summary>
/// An epoch that selects nothing may be rest, or a look that the belief no longer fits. To tell which, a rival that starts from
/// nothing scores it too. Where the rival can label the targets by itself, it learns, and takes over once it is the likelier.
/// </summary>
/// <param name="setup">What the belief was made for.</param>
/// <param name="first">Teaches the belief that decides at first.</param>
/// <param name="mayReplace">Whether a rival may take over.</param>
internal sealed class BeliefContest(DecoderSetup setup, BeliefTrainer first, bool mayReplace)
{
    // In each epoch: that the response has become another.
    private const double ChangeChance = 0.01;

    // In log odds. One epoch, whatever its scores, can neither unseat a belief nor acquit it for good.
    private const double MostEvidence = 4.5;
    private const double MostOdds = 20;

    // What an epoch in which the rival finds no look says against it, so that a rest ends the contest.
    private const double RestEvidence = 0.5;

    // The rival is judged as if after a rest, and must be as sure as a selection is by default.
    private const double RestChance = 0.9;
    private const double Risk = 0.02;

    // Nobody waits for a look to be timed here, so the steps may be longer.
    private readonly GazeTracker _tracker = new(setup, 4 * Checkpoints.StepSamples(setup), Risk);
    private BeliefTrainer? _rival;
    private double _odds;

    /// <summary>Teaches the belief that decides.</summary>
    public BeliefTrainer Leading { get; private set; } = first;

    /// <summary>The belief that is worth keeping: until a new one has been tested, the one from before.</summary>
    public BeliefTrainer Kept => !Leading.IsTested && _rival is { IsTested: true } ? _rival : Leading;

    public bool IsOpen => _rival is not null;

    /// <summary>The chance that the leading belief no longer fits.</summary>
    public double MisfitChance => _odds / (1 + _odds);

    /// <summary>Takes it as an even chance that the response has become another.</summary>
    public void ExpectChange() => (_rival, _odds) = (NewRival(), 1);

    /// <summary>Goes on with a belief that knows nothing of the response.</summary>
    public void StartAnew() => (Leading, _rival, _odds) = (NewRival(), Kept, 0);

    public void Withdraw(double onsetSeconds)
    {
        Leading.Withdraw(onsetSeconds);
        _rival?.Withdraw(onsetSeconds);
    }

    /// <summary>Learns from an epoch, and says whether the rival now fits better.</summary>
    /// <remarks>Only the rival trusts a cue, as it must still predict better before it decides anything.</remarks>
    public bool Review(DecidedEpoch decided)
    {
        if (Leading.Belief is { KnowsNoise: true, Trials: > 0.5 } && (!decided.IsSure || IsOpen))
        {
            Compare(decided, _rival ??= NewRival());
        }

        Leading.Teach(decided with { Shares = [.. decided.Shares.Select(share => share * (1 - MisfitChance))], Cued = null });
        bool isLost = _odds > 1;
        if (isLost && mayReplace)
        {
            (Leading, _rival, _odds) = (_rival!, Leading, Math.Min(1 / _odds, 10 * ChangeChance));
        }
        else if (_odds < ChangeChance / 2 && Kept == Leading)
        {
            (_rival, _odds) = (null, 0);
        }

        return isLost;
    }

    private BeliefTrainer NewRival() => new(Leading.Belief.Widened(), setup.Paradigm, isTested: false);

    private void Compare(DecidedEpoch decided, BeliefTrainer rival)
    {
        if (!rival.Belief.KnowsNoise)
        {
            rival.Belief.GuessNoise(decided.Epoch);
        }

        double own = Rescore(Leading, decided), evidence = Math.Clamp(Rescore(rival, decided) - own, -MostEvidence, MostEvidence);

        // Only a look can speak for the rival. At rest the belief that expects less would always win.
        GazeFilter filter = _tracker.Filter;
        bool isSure = decided.Cued is null
            ? (mayReplace ? filter.Meant[_tracker.Leader] : 1 - filter.Elsewhere) > 1 - Risk
            : filter.Elsewhere < 0.5;
        _odds = Math.Min((_odds + ChangeChance) * Math.Exp(isSure ? evidence : Math.Min(evidence, -RestEvidence)), MostOdds);
        bool learns = isSure && mayReplace;
        rival.Teach(decided with
        {
            Shares = decided.Cued is int cue ? decided.SharesOf(cue, 1) : learns ? [.. filter.OnTarget] : new double[setup.Targets],
            Arrival = Math.Max(decided.Cued is null ? _tracker.ArrivalSample(decided.Epoch.Length) : 0, decided.First),
            IsSure = learns,
        });
    }

    /// <summary>The log evidence of an epoch, to a belief that has no prior but the cue.</summary>
    private double Rescore(BeliefTrainer trainer, DecidedEpoch decided)
    {
        _tracker.Filter.StartTrial(default, decided.Cued is int cue ? decided.SharesOf(cue, 1) : [], RestChance, last: null);
        _tracker.Use(trainer.Belief.Scorer(), trainer.Scale, decided.First);
        for (int samples = Math.Max(decided.First, setup.WindowStart); samples < decided.Epoch.Length;)
        {
            _tracker.Step(decided.Epoch, samples = Math.Min(samples + _tracker.StepSamples, decided.Epoch.Length));
        }

        return _tracker.Filter.LogEvidence;
    }
}
