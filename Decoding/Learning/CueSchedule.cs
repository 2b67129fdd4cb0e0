using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Learning;

/// <summary>Says when a belief that learns needs cued trials, and learns from them.</summary>
/// <param name="ambiguity">That of the paradigm.</param>
/// <param name="contest">Holds the belief.</param>
internal sealed class CueSchedule(Ambiguity ambiguity, BeliefContest contest)
{
    // Where a lag looks like another target, it is checked after so many looks, or once it has crept by this share of that lag.
    private const int UncheckedLooks = 20;
    private const double UncheckedShare = 1.0 / 3;

    // A weak response needs more than the first cued trials, and gets one after each look until this chance is reached.
    private const double MostMistakenPhases = 0.05;

    // After so many cued trials in a row that show another target, more than the lag has changed.
    private const int MostContradictions = 3;

    // A cued trial that is not sure counts for this much of a check.
    private const double UnsureCredit = 0.5;

    // A belief that knows next to nothing cannot tell whether a cue was followed, so it learns from so many regardless.
    private const int TrustedCues = 6;

    // Until then it gets another after so many empty trials in a row, or so many of the epochs that overlap in self-paced use.
    private const int MostEmptyTrialsWhileYoung = 2;
    private const int MostEmptyEpochsWhileYoung = 4;

    // A key that is selected again within this time of its correction, and corrected again, is no slip of the eyes.
    private const double SameMistakeSeconds = 20;
    private const int CuesAfterSameMistake = 2;

    private double _owed;
    private int _contradictions;
    private int _emptyInRow;
    private (int Looks, double LagSeconds)? _checked;
    private (int Target, double OnsetSeconds)? _corrected;

    /// <summary>The number of cued trials that are needed before anything may be selected.</summary>
    public int Wanted => (int)Math.Ceiling(_owed);

    /// <summary>Why they are needed; null if they are not.</summary>
    public string? Reason { get; private set; }

    /// <summary>Whether the cued trials are to teach the response, and so should last the whole window.</summary>
    public bool Calibrates => Reason is Alarms.NeedsCues or Alarms.LostWithoutCues;

    public void Ask(int trials, string? reason) => (_owed, Reason, _contradictions) = (trials, trials > 0 ? reason : null, 0);

    /// <summary>Asks for a cued trial if targets that differ by a lag alone may by now be taken for each other.</summary>
    public void CheckLag()
    {
        BeliefTrainer trainer = contest.Leading;
        _checked ??= (trainer.Looks, trainer.Belief.LagSeconds);
        bool hasCrept = Math.Abs(trainer.Belief.LagSeconds - _checked.Value.LagSeconds) > UncheckedShare * ambiguity.EverySeconds;
        if (ambiguity.HidesLag && Wanted == 0 && (hasCrept || trainer.Looks - _checked.Value.Looks >= UncheckedLooks))
        {
            Ask(1, Alarms.LagCheck);
        }
        else if (Wanted == 0 && trainer.Belief.MistakenPhaseChance > MostMistakenPhases)
        {
            Ask(1, Alarms.NeedsCues);
        }
    }

    /// <summary>Asks for a cued trial if a young belief keeps finding nothing, as it may never by itself.</summary>
    public void CheckProgress(bool foundLook, bool isUnbroken)
    {
        _emptyInRow = foundLook ? 0 : _emptyInRow + 1;
        int most = isUnbroken ? MostEmptyEpochsWhileYoung : MostEmptyTrialsWhileYoung;
        if (Wanted == 0 && _emptyInRow >= most && contest.Leading.Belief.Trials < TrustedCues)
        {
            Ask(1, Alarms.SelfCheck);
            _emptyInRow = 0;
        }
    }

    /// <summary>Asks for cued trials if a mistake has come back, since taking it back does not teach what was meant.</summary>
    public void CheckCorrection(int target, double onsetSeconds)
    {
        if (Wanted == 0 && _corrected?.Target == target && onsetSeconds - _corrected?.OnsetSeconds is > 0 and < SameMistakeSeconds)
        {
            Ask(CuesAfterSameMistake, Alarms.SameMistake);
        }

        _corrected = (target, onsetSeconds);
    }

    /// <summary>Learns from a cued trial, and says whether the person seems to have followed the cue.</summary>
    public bool Review(DecidedEpoch decided, int cue)
    {
        if (Calibrates && contest.MisfitChance > 0.5)
        {
            contest.StartAnew();
        }

        // The filter had no prior. With one that gives the cue an even chance, this is the chance that it was looked at.
        BeliefTrainer trainer = contest.Leading;
        double odds = decided.Shares[cue] * decided.Shares.Length, followed = odds / (odds + 1 - decided.Shares[cue]);
        bool isContradicted = ambiguity.HidesLag && !Calibrates && decided.Shares.Sum() > 0.9 && decided.Leader != cue;
        bool counts = isContradicted || (Calibrates ? decided.Shares.Sum() > 0.1 : followed > 0.5);
        bool isTrusted = Reason == Alarms.SameMistake || (Reason == Alarms.SelfCheck && trainer.Looks < TrustedCues);
        if (isContradicted)
        {
            trainer.Belief.ExpectLagChange();
        }

        double share = isTrusted ? 1 : !counts ? 0 : Calibrates || isContradicted ? 1 : followed;
        trainer.Teach(decided with
        {
            Shares = decided.SharesOf(cue, share),
            Arrival = decided.Leader == cue ? decided.Arrival : decided.First,
            Cued = counts ? cue : null,
            IsSure = decided.IsSure && decided.Leader == cue,
        });
        if (!isContradicted)
        {
            double credit = Reason == Alarms.SameMistake ? 1
                : !counts ? 0
                : Calibrates || decided.IsSure ? 1
                : decided.Leader == cue ? UnsureCredit : 0;
            (_owed, _contradictions, _checked) = (Math.Max(_owed - credit, 0), 0, null);
            Reason = Wanted > 0 ? Reason : null;
        }
        else if (++_contradictions == MostContradictions)
        {
            contest.StartAnew();
            Ask(Ambiguity.CuedTrials, Alarms.LostWithoutCues);
        }

        return counts && (Calibrates || decided.Leader == cue);
    }
}
