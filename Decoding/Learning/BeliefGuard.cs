using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Diagnosing;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Learning;

/// <summary>Reviews each epoch in turn, and says what is to decide the next, how far it is trusted, and what is wrong.</summary>
internal sealed class BeliefGuard
{
    /// <summary>A fixed model whose response comes this much sooner or later has lost its timing.</summary>
    public const double AlarmingLagSeconds = 0.01;

    // In log odds: far too little to select, and yet more than rest often gives.
    private const double TryingEvidence = 0.5;

    private readonly Ambiguity _ambiguity;
    private readonly BeliefContest _contest;
    private readonly CueSchedule _cues;
    private readonly Diagnostician _diagnostician;
    private readonly LookSearch _search;
    private readonly bool _learns;
    private readonly bool _mayReplace;
    private string? _alarm;
    private bool _expectsLagChange;

    /// <param name="setup">What the belief was made for.</param>
    /// <param name="belief">Its own, from now on.</param>
    /// <param name="isTested">Whether it has already shown that it is sound.</param>
    public BeliefGuard(DecoderSetup setup, IResponseBelief belief, bool isTested)
    {
        (_ambiguity, _learns) = (Ambiguity.Of(setup.Paradigm), belief is ILearningBelief);

        // Without cues a new belief would learn another target's phase as readily as the right one.
        _mayReplace = _learns && !_ambiguity.NeedsCues;
        _contest = new BeliefContest(setup, new BeliefTrainer(belief, setup.Paradigm, isTested), _mayReplace);
        _cues = new CueSchedule(_ambiguity, _contest);
        (_diagnostician, _search) = (new Diagnostician(setup), new LookSearch(setup));
    }

    /// <summary>Whether it may ask for cued trials that it could do without.</summary>
    public bool CanCue { get; init; }

    /// <summary>The alarms and diagnoses so far.</summary>
    public AlarmLog Log { get; } = new();

    /// <inheritdoc cref="BeliefContest.Kept" />
    public BeliefTrainer Kept => _contest.Kept;

    /// <summary>
    /// Whether the EEG answers other flicker than the paradigm's, so that nothing learnt from it is worth keeping.
    /// </summary>
    public bool SeesOtherParadigm => _diagnostician.Diagnosis?.Trouble == Trouble.OtherParadigm;

    private IResponseBelief Belief => _contest.Leading.Belief;

    // Cued looks teach a young belief more surely, and a rival that starts from nothing would miss as many looks as it does.
    private bool SearchesForLooks => !CanCue && _contest is { IsOpen: false, Leading.NeedsSearch: true };

    private bool MayHaveLearntInterference =>
        _contest.Leading.MayRepeatItself && _diagnostician.Diagnosis?.Trouble == Trouble.Interference;

    public DecisionBasis Assess() => new(Belief.Scorer())
    {
        Scale = _contest.Leading.Scale,
        MistakenChance = 1 - ((1 - Belief.MistakenLagChance) * (1 - Belief.MistakenPhaseChance)),
        KnowsNoise = Belief.KnowsNoise,
        IsTested = _contest.Leading.IsTested,
        Alarm = _cues.Reason ?? _alarm,
        Withholds = _cues.Wanted > 0 || SeesOtherParadigm || MayHaveLearntInterference || (_alarm is not null && !_mayReplace),
        WithholdsLooks = SearchesForLooks && !_contest.Leading.IsTested,
        IsSettled = !_learns && !_expectsLagChange && !_contest.IsOpen && _alarm is null && _diagnostician.Diagnosis is null,
        CuesWanted = _cues.Wanted,
        Calibrates = _cues.Calibrates,
        Diagnosis = _diagnostician.Diagnosis,
    };

    /// <inheritdoc cref="CueSchedule.Ask" />
    public void AskForCues(int trials, string why) => _cues.Ask(trials, why);

    /// <summary>Takes it as likely that the response is another than the one that was learnt.</summary>
    public void ExpectNewResponse()
    {
        if (_mayReplace)
        {
            _contest.ExpectChange();
            _alarm = Alarms.NewLook;
        }
        else
        {
            _contest.StartAnew();
            _cues.Ask(Ambiguity.CuedTrials, Alarms.NeedsCues);
        }
    }

    /// <summary>Takes it as likely that the display's lag has just changed.</summary>
    public void ExpectLagChange()
    {
        if (!_expectsLagChange)
        {
            Belief.ExpectLagChange();
        }

        _expectsLagChange = true;
        if (_learns && _ambiguity.HidesLag && _cues.Wanted == 0)
        {
            _cues.Ask(2, Alarms.HiddenLag);
        }
    }

    /// <summary>Takes back what the selection with this onset taught.</summary>
    public void Withdraw(double onsetSeconds)
    {
        if (_learns && CanCue && _contest.Leading.TargetAt(onsetSeconds) is int target)
        {
            _cues.CheckCorrection(target, onsetSeconds);
        }

        _contest.Withdraw(onsetSeconds);
    }

    public void GuessNoise(Epoch epoch) => Belief.GuessNoise(epoch);

    public void Review(DecidedEpoch decided)
    {
        _expectsLagChange = false;

        // A cue that it did not ask for tests whether the belief still fits, unless that is in no doubt.
        int? cued = _mayReplace && _cues.Wanted == 0 && (!decided.IsSure || _contest.IsOpen) ? null : decided.Cued;
        bool found = cued is int cue ? _cues.Review(decided, cue) : ReviewInContest(decided);
        _alarm = cued is null ? _alarm : null;
        if (found && !SeesOtherParadigm)
        {
            _diagnostician.AddLook();
        }
        else
        {
            bool isTrying = decided.Cued is not null || decided.LogEvidence > TryingEvidence;
            _diagnostician.AddEmpty(decided.Epoch, Belief.Whiten(decided.Epoch), isTrying);
        }

        Log.Note(_alarm, decided.StartSeconds);
        Log.Note(_diagnostician.Diagnosis, decided.StartSeconds);
    }

    private bool ReviewInContest(DecidedEpoch decided)
    {
        // While it waits for cued trials it learns from no other, but it may find that the old belief fits after all.
        if (_cues.Wanted > 0 && _cues.Reason != Alarms.LostWithoutCues)
        {
            return decided.IsSure;
        }

        if (SearchesForLooks && decided.Epoch.FlickeredSeconds > 0)
        {
            DecidedEpoch labelled = _search.Label(decided, _contest.Leading);
            _contest.Leading.Teach(labelled);
            return labelled.IsSure && !_contest.Leading.MayRepeatItself;
        }

        bool isLost = _contest.Review(decided);
        _alarm = !_learns && Math.Abs(Belief.LagSeconds) > AlarmingLagSeconds ? _alarm ?? Alarms.LagChanged(Belief.LagSeconds)
            : !isLost ? null
            : !_learns ? Alarms.LostForGood
            : _mayReplace ? Alarms.Lost
            : Alarms.LostWithoutCues;
        _cues.Ask(_alarm == Alarms.LostWithoutCues ? Ambiguity.CuedTrials : 0, _alarm);
        bool found = decided.IsSure || decided.Shares[decided.Leader] > 0.9;
        if (_learns && CanCue)
        {
            _cues.CheckLag();
            _cues.CheckProgress(found, isUnbroken: decided.Epoch.FlickeredSeconds > 0);
        }

        return found && !_contest.Leading.MayRepeatItself;
    }
}
