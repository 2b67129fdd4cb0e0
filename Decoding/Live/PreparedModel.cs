using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Deciding;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Filters;
using PhaseBci.Decoding.Learning;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Live;

/// <summary>
/// A model that has been checked against a signal and has its scorer built. It may be made on any thread, and then belongs to
/// the thread of one <see cref="OnlineDecoder"/>.
/// </summary>
public sealed class PreparedModel
{
    private readonly Stack<LiveTrial> _idle = new();
    private readonly Func<LiveTrial> _newTrial;
    private readonly List<double> _withdrawn = [];
    private readonly double[] _evidence;
    private readonly GazeDecider[] _guarded = [];
    private readonly FitAlarm? _alarm;
    private bool _lagMayHaveChanged;

    /// <summary>Checks that a model can decode a signal, and does all the slow work.</summary>
    /// <exception cref="Core.InputException">
    /// The signal has another rate or lacks a channel, or the model cannot serve the options.
    /// </exception>
    public PreparedModel(Model model, SignalInfo signal, DecodingOptions? options = null)
    {
        SampleRates.RequireSame(
            signal, model.SampleRateHz, "the model", "Set the amplifier to the model's rate, or calibrate again at this one.");
        int[] columns = signal.Find(model.Channels);
        Model = model;
        Paradigm = model.Paradigm;
        Signal = signal;
        Options = options ?? new DecodingOptions();
        WindowSeconds = Options.WindowSeconds ?? model.WindowSeconds;
        Stop = Options.Stop ?? model.Stop;
        _evidence = new double[Paradigm.Targets.Count];
        DecisionTerms terms = Options.TermsFor(model);
        Model.Fit fit = model.FitFor(WindowSeconds);
        if (Options.Replays)
        {
            SelfPacedFitness.RequireSliding(model.Kind, Paradigm);
        }
        else if (Options.SelfPaced)
        {
            SelfPacedFitness.Require(model.Kind, Paradigm);
        }

        // A model that learns has one belief, so its trials and its looks share a decider.
        GazeDecider? learning =
            Options.Adapt ? Deciders.Guarded(model, model.Fits[^1], LearningGuard(model), terms, Options.CanCue) : null;
        GazeDecider? trials = learning ?? (model.Kind.Learns() && Stop ? Deciders.Fixed(model, fit, terms) : null);
        GazeDecider? looks = !Options.SelfPaced ? null
            : learning ?? (model.Kind.Learns() ? Deciders.Fixed(model, model.Fits[^1], terms, Options.CanCue) : null);
        _guarded = [.. new[] { looks, trials }.OfType<GazeDecider>().Distinct()];

        // A decoder without calibration has no model that the EEG could stop fitting.
        DecoderSetup setup = model.SetupFor(fit.WindowSeconds);
        StoppingRule rule = model.RuleOf(fit, terms);
        bool isGuarded =
            trials is null && !Deciders.FollowsGaze(model.Kind, Stop) && model.Kind.Has(DecoderTraits.NeedsCalibration);
        _alarm = isGuarded ? new FitAlarm(setup, model.Kind.Traits, rule, () => model.ScorerOf(fit)) : null;
        _newTrial = () =>
        {
            Decider decider = trials ?? (isGuarded
                ? new WindowDecider(setup, model.Kind.Traits, model.ScorerOf(fit), rule, terms) { Guard = _alarm }
                : Deciders.Plain(model, terms));
            return new LiveTrial(this, EpochOf(decider.WindowEnd), decider);
        };
        _idle.Push(_newTrial());
        if (Options.SelfPaced)
        {
            GazeDecider watching = looks ?? Deciders.Sliding(model, terms);
            Watcher = new Watcher(EpochOf(watching.LookEpochSamples), watching, slidesEachStep: looks is null) { Owner = this };
        }

        GrowingEpoch EpochOf(int samples) => new(new EpochCutter(columns, model.SampleRateHz, samples), model.Montage);
    }

    /// <summary>
    /// Stands in for a model during calibration: its trials end with the stimulus, select nothing and report faults.
    /// </summary>
    /// <exception cref="Core.InputException">The signal lacks a channel.</exception>
    public PreparedModel(Paradigm paradigm, SignalInfo signal, IReadOnlyList<string>? channels = null)
    {
        SignalHistory.CheckRate(signal);
        var montage = Montage.Uncalibrated(signal.Choose(channels ?? paradigm.Channels));
        int[] columns = signal.Find(montage.Channels);
        Paradigm = paradigm;
        Signal = signal;
        WindowSeconds = WindowLengths.Whole(paradigm);
        int samples =
            (int)Math.Round((paradigm.Trial.LatencySeconds + WindowSeconds) * FrontEndDesign.EpochRateHz(signal.SampleRateHz));
        _evidence = new double[Paradigm.Targets.Count];
        _newTrial =
            () => new LiveTrial(this, new GrowingEpoch(new EpochCutter(columns, signal.SampleRateHz, samples), montage), null);
        _idle.Push(_newTrial());
    }

    /// <summary>The model; null where trials are only checked.</summary>
    public Model? Model { get; }

    /// <summary>The model's paradigm.</summary>
    public Paradigm Paradigm { get; }

    /// <summary>The window in use, counted from the latency.</summary>
    public double WindowSeconds { get; }

    /// <summary>Whether it decides as soon as the evidence is enough.</summary>
    public bool Stop { get; }

    /// <summary>
    /// Each target's probability at the last checkpoint that one of its trials passed; zeros as a trial begins.
    /// </summary>
    public ReadOnlySpan<double> Evidence => _evidence;

    /// <summary>Why it selects nothing, and what to do, in words for the operator; null while the EEG fits it.</summary>
    public string? Alarm => _alarm?.Alarm ?? Updates?.Basis.Alarm;

    /// <summary>The target that is nearest to being selected, and how near, from 0 to 1.</summary>
    [Experimental("PHASEBCI")]
    public (int Target, double Share) Progress { get; private set; }

    /// <summary>Why the last trials or looks selected nothing; null while selections are being made.</summary>
    [Experimental("PHASEBCI")]
    public Diagnosis? Diagnosis => Updates?.Basis.Diagnosis;

    /// <summary>
    /// How many cued trials it asks for, as of <see cref="ApplyPendingChanges"/>. <see cref="OnlineDecoder.Teach"/> begins one.
    /// </summary>
    [Experimental("PHASEBCI")]
    public int CuesWanted => Updates?.Basis.CuesWanted ?? 0;

    /// <summary>
    /// The time of the last sample that a look has used, up to which a replay must follow one that is cancelled.
    /// </summary>
    [Experimental("PHASEBCI")]
    public double LookedUntilSeconds => Watcher?.UsedSeconds ?? double.NegativeInfinity;

    /// <summary>What it was prepared with.</summary>
    [Experimental("PHASEBCI")]
    public DecodingOptions Options { get; } = new();

    /// <summary>Whether it judges each trial by those before it, so that they must be decided in order.</summary>
    internal bool IsGuarded => _guarded.Length > 0 || _alarm is not null;

    internal BeliefUpdates? Updates => _guarded is [var first, ..] ? first.Updates : null;

    internal SignalInfo Signal { get; }

    internal Watcher? Watcher { get; }

    /// <summary>Takes back, from the next trial on, what the selection with this onset taught a model that learns.</summary>
    public void Withdraw(double onsetSeconds) => _withdrawn.Add(onsetSeconds);

    /// <summary>Says that the display's lag may be another from the next trial on, as when its window lost the focus.</summary>
    public void ExpectLagChange() => _lagMayHaveChanged = true;

    /// <summary>
    /// The model with all that it has learnt by now, which is the same one if that is nothing. No trial may be open.
    /// </summary>
    public Model? Learnt()
    {
        ApplyPendingChanges();
        return Options.Adapt ? Beliefs.ModelOf(Updates!.AwaitGuard(), _guarded[0].Memory.Habits, Model!) : Model;
    }

    /// <summary>Acts on what it was told. That waits for a moment between trials, so that a replay can do the same.</summary>
    [Experimental("PHASEBCI")]
    public void ApplyPendingChanges()
    {
        foreach (GazeDecider decider in _guarded)
        {
            foreach (double onsetSeconds in _withdrawn)
            {
                decider.Withdraw(onsetSeconds);
            }

            if (_lagMayHaveChanged)
            {
                decider.Updates!.ExpectLagChange();
            }

            // While the flicker goes on, the steps do too, and take up the update when it is due.
            if (Watcher?.GoesOn != true)
            {
                decider.Updates!.Finish();
            }
        }

        if (_lagMayHaveChanged)
        {
            _alarm?.ExpectLagChange();
        }

        _withdrawn.Clear();
        _lagMayHaveChanged = false;
    }

    /// <summary>The alarms so far, as sentences.</summary>
    internal IEnumerable<string> Alarms(Func<double, string> placeOf) =>
    [
        .. _alarm?.Log.Sentences(placeOf) ?? [],
        .. _guarded.SelectMany(one => one.Updates!.AwaitGuard().Log.Sentences(placeOf)),
    ];

    /// <summary>Shows how a decider stands; with none, that nothing is known yet.</summary>
    internal void Show(Decider? decider)
    {
        Array.Clear(_evidence);
        decider?.Probabilities.CopyTo(_evidence, 0);
        Progress = decider?.Progress ?? default;
    }

    /// <summary>Allocates only when more trials overlap than ever before.</summary>
    internal LiveTrial Rent() => _idle.TryPop(out LiveTrial? trial) ? trial : _newTrial();

    internal void Return(LiveTrial trial) => _idle.Push(trial);

    private BeliefGuard LearningGuard(Model model)
    {
        BeliefGuard guard = Beliefs.LearningGuardOf(model, Options.CanCue);
        if (!model.IsUntaught())
        {
            if (Options.LookChanged)
            {
                guard.ExpectNewResponse();
            }
        }
        else if (Ambiguity.Of(Paradigm).NeedsCues)
        {
            // A head start may be another person's, whose latency would pass for another target.
            guard.AskForCues(Ambiguity.CuedTrials, Learning.Alarms.NeedsCues);
        }
        else if (Options.CanCue)
        {
            guard.AskForCues(1, Learning.Alarms.SelfCheck);
        }

        return guard;
    }
}
