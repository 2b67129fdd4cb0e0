using System.Numerics.Tensors;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Learning;

/// <summary>
/// Scores each trial with a belief, and then lets the belief learn from it. When the EEG stops fitting, it sets that belief aside
/// and starts a wide one, until either of them has found the person again. Evaluation, replay and live runs all learn here.
/// </summary>
internal sealed class Learner : IScorer, IFitGuard
{
    // A trial that must whiten itself needs this much of itself, and does so again whenever it has twice as much.
    private const double FirstSeconds = 1;
    private const double LeastLapses = 0.005;

    // With fewer trials behind it, a belief often finds the right target and yet fits worse than no response at all.
    private const double JudgingTrials = 4;

    // So many cued trials in a row that agree with the belief show that nothing has changed.
    private const int ConfirmingCues = 2;
    private const double ConfirmingShare = 0.9;

    // After so many trials in a row with no response, what a young belief guessed from was most likely noise too.
    private const int LapsesAgainstGuesses = 2;

    private readonly Ambiguity _ambiguity;
    private readonly FitWatch _watch;
    private readonly Lessons _lessons = new();
    private readonly double[] _scores;
    private IBelief? _former;
    private Action? _due;
    private int? _cued;
    private int _heard;
    private bool _expectsLagChange;
    private bool _checking;
    private int _confirmed;
    private int _lapsesInRow;

    /// <param name="setup">Its window is the one in which trials are decided.</param>
    /// <param name="belief">Its own, from now on.</param>
    /// <param name="wantedAccuracy">What stopping aims at.</param>
    /// <param name="lapses">The share of lapses that is known of this person.</param>
    public Learner(DecoderSetup setup, IBelief belief, double wantedAccuracy, double lapses)
    {
        Setup = setup;
        _ambiguity = Ambiguity.Of(setup.Paradigm);
        _scores = new double[setup.Targets];
        Belief = belief;
        Rule = new LearningRule(setup, wantedAccuracy);
        _watch = new FitWatch(Math.Max(lapses, LeastLapses));
        belief.Reset();
    }

    public DecoderSetup Setup { get; }

    public LearningRule Rule { get; }

    public string? Alarm { get; private set; }

    /// <summary>The number of cued trials that it needs before it can be trusted again.</summary>
    public int CuesWanted { get; private set; }

    /// <summary>The number of trials that it has learnt from.</summary>
    public int Learnt { get; private set; }

    public double Lapses => _watch.Lapses;

    /// <summary>The belief that is worth keeping: while the person is lost, the one from before.</summary>
    public IBelief Kept => _former ?? Belief;

    private IBelief Belief { get; set; }

    private bool IsSearching => Alarm is not null;

    /// <summary>Selects nothing until it has had cued trials.</summary>
    public void AskForCues(string why)
    {
        Alarm = why;
        CuesWanted = Ambiguity.CuedTrials;
        _checking = Belief.Trials >= JudgingTrials;
        _confirmed = 0;
    }

    /// <summary>Stops trusting what it has learnt.</summary>
    public void Doubt(string why)
    {
        _watch.Lose();
        if (_ambiguity.NeedsCues)
        {
            AskForCues(why == Alarms.Lost ? Alarms.LostWithoutCues : Alarms.NeedsCues);
            Belief.ExpectLagChange();
        }
        else
        {
            Alarm = why;
            _former ??= Belief;
            Belief = Belief.Widened();
        }
    }

    public void ExpectLagChange()
    {
        Settle();
        if (!_expectsLagChange)
        {
            Belief.ExpectLagChange();
        }

        _expectsLagChange = true;
        if (_ambiguity.HidesLag && CuesWanted == 0)
        {
            AskForCues(Alarms.HiddenLag);
        }
    }

    /// <summary>Takes back what the trial with this onset taught.</summary>
    public void Withdraw(double onsetSeconds)
    {
        Settle();
        _lessons.Withdraw(onsetSeconds);
    }

    /// <summary>Learns from the last trial. That waits until now, so that it does not delay the trial's selection.</summary>
    public void Settle()
    {
        if (_due is { } due)
        {
            _due = null;
            due();
            Belief.Reset();
        }
    }

    public void Begin(int? cued)
    {
        Settle();
        _cued = cued;
        _heard = 0;
        Rule.Expect(Belief.Trials, _watch);
    }

    public void Reset() => Belief.Reset();

    public void Score(Epoch epoch, int samples, Span<double> scores) => Belief.Score(epoch, samples, scores);

    public bool Follow(Epoch epoch, int samples)
    {
        int due = Math.Min(Math.Max(Setup.SamplesIn(FirstSeconds), 2 * _heard), Setup.WindowEnd);
        if (!Belief.KnowsNoise && samples >= due && samples > _heard)
        {
            Belief.Hear(epoch.First(samples));
            Belief.Reset();
            _heard = samples;
        }

        return Belief.KnowsNoise || _heard > 0;
    }

    public Selection Review(
        Selection selection, Epoch epoch, int samples, ReadOnlySpan<double> scores, ReadOnlySpan<double> prior)
    {
        Epoch kept = epoch.First(samples);
        _expectsLagChange = false;
        if (_cued is int target)
        {
            _due = () => LearnCued(selection.OnsetSeconds, kept, target);
            return selection with { Target = null, Confidence = 0 };
        }

        if (Belief.Trials >= JudgingTrials)
        {
            _watch.Observe(Rule.LogEvidence);
        }

        if (IsSearching)
        {
            selection = Search(selection, kept, scores);
        }
        else if (_watch.IsLost)
        {
            Alarm = _ambiguity.NeedsCues ? Alarms.LostWithoutCues : Alarms.Lost;
            _due = () => Doubt(Alarms.Lost);
            return selection with { Target = null };
        }

        // Without cues it would learn another target's phase as readily as the right one.
        _due = CuesWanted > 0 ? null : () => LearnUncued(selection.OnsetSeconds, kept);
        return IsSearching ? selection with { Target = null } : selection;
    }

    /// <summary>Will learn from a self-paced window that it has scored, in which a look began at this sample.</summary>
    public void ReviewLook(double onsetSeconds, Epoch epoch, int start, double[] shares)
    {
        Epoch kept = epoch.First(epoch.Length);
        _expectsLagChange = false;
        Find();
        _due = () => Learn(onsetSeconds, kept, start, shares);
    }

    private void Find()
    {
        _watch.Find();
        _former = null;
        Alarm = null;
        CuesWanted = 0;
    }

    /// <summary>Ends the alarm if either belief has found the person in this trial.</summary>
    private Selection Search(Selection selection, Epoch epoch, ReadOnlySpan<double> scores)
    {
        double evidence = Rule.LogEvidence;
        bool found = Rule.IsClear || !_watch.IsLost;
        if (_former is { KnowsNoise: true } former && Rescore(former, epoch) > Math.Max(evidence, Rule.UsualOdds))
        {
            int leader = TensorPrimitives.IndexOfMax<double>(Rule.Shares);
            Belief = former;
            Find();
            return selection with { Target = leader, Confidence = Rule.Shares[leader] };
        }

        Rule.Weigh(scores);
        if (found && Alarm is not (Alarms.NeedsCues or Alarms.HiddenLag))
        {
            Find();
        }

        return selection;
    }

    private void LearnUncued(double onsetSeconds, Epoch epoch)
    {
        bool isGuess = Rule is { IsYoung: true, IsClear: false };
        Learn(onsetSeconds, epoch, 0, [.. Rule.Shares], isGuess);
        _lapsesInRow = TensorPrimitives.Sum<double>(Rule.Shares) < 0.5 ? _lapsesInRow + 1 : 0;
        if (Rule.IsYoung && _lapsesInRow >= LapsesAgainstGuesses)
        {
            _lessons.WithdrawGuesses();
        }
    }

    private void LearnCued(double onsetSeconds, Epoch epoch, int target)
    {
        bool checking = CuesWanted > 0 && _checking;
        if (checking && Rule.Shares[target] > ConfirmingShare)
        {
            CuesWanted = ++_confirmed < ConfirmingCues ? CuesWanted : 1;
        }
        else if (CuesWanted > 0)
        {
            // A cued trial that shows no response was not looked at, and must not cost what has been learnt.
            IBelief next = checking ? Belief.Widened() : Belief;
            Rescore(next, epoch);
            if (_scores[target] < 0 && next.KnowsNoise)
            {
                return;
            }

            Belief = next;
            _checking = false;
        }

        Learn(onsetSeconds, epoch, 0, [.. Enumerable.Range(0, Setup.Targets).Select(one => one == target ? 1.0 : 0)]);
        if (CuesWanted > 0 && --CuesWanted == 0)
        {
            Find();
        }
    }

    private double Rescore(IBelief belief, Epoch epoch)
    {
        belief.Reset();
        belief.Score(epoch, epoch.Length, _scores);
        Rule.Weigh(_scores);
        return Rule.LogEvidence;
    }

    private void Learn(double onsetSeconds, Epoch epoch, int start, double[] shares, bool isGuess = false)
    {
        _lessons.MakeRoom();
        Action withdraw = Belief.Learn(epoch, start, shares);
        int counted = TensorPrimitives.Sum<double>(shares) > 0.5 ? 1 : 0;
        Learnt += counted;
        _lessons.Add(onsetSeconds, isGuess ? withdraw + (() => Learnt -= counted) : withdraw, isGuess);
    }
}
