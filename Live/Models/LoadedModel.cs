using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;
using PhaseBci.Stimulus.Timing;

namespace PhaseBci.Live.Models;

/// <summary>A model that has been checked against a run and is ready to decide. All the slow work is done in making it.</summary>
[Experimental("PHASEBCI")]
public sealed class LoadedModel
{
    // More than it makes before it notices that another paradigm is shown.
    private const int SelectionsBeyondLuck = 10;

    // What it was told since its last decided trial, which the journal keeps with the next one.
    private readonly List<double> _withdrawn = [];
    private bool _lagMayHaveChanged;

    // What it is yet to be told. That waits until no trial is open, so that a replay can do the same.
    private readonly List<double> _toWithdraw = [];
    private bool _toExpectLagChange;

    private readonly Paradigm _shown;
    private IReadOnlyDictionary<string, string> _display;
    private int _selections;

    public LoadedModel(Model model, string? path, Paradigm shown, SignalInfo signal, DecodingOptions options)
    {
        model.CheckFor(shown, path);
        byte[] file = ModelFile.ToBytes(model);
        Model = model;
        Path = path;
        Signal = signal;
        Id = ModelFile.IdOf(file);
        _shown = shown;
        _display = model.Conditions;
        (string look, string now) = (RunConditions.LookOf(model), shown.Appearance.Look);
        bool changed = look != now && model.TrainingTrials > 0;
        Prepared = new PreparedModel(model, signal, options with { LookChanged = changed && options.Adapt });
        Cautions =
        [
            .. options.Adapt ? Beliefs.CautionsFor(shown) : [],
            .. changed
                ? new[] { $"The model was made with {look}, and this run shows {now}. The response may differ." }
                : [],
        ];
        JournalJson = new JournalEntry.StoredModel(Id, file).ToJson();
    }

    public Model Model { get; }

    /// <summary>Null for a model that has no file.</summary>
    public string? Path { get; }

    public string Id { get; }

    public SignalInfo Signal { get; }

    public PreparedModel Prepared { get; }

    public string JournalJson { get; }

    /// <summary>What an operator should know before it decides.</summary>
    public IReadOnlyList<string> Cautions { get; }

    /// <summary>From an onset to the end of the window.</summary>
    public double LongestSeconds => Model.Paradigm.Trial.LatencySeconds + Prepared.WindowSeconds;

    /// <summary>Which of the run's loadings of a model this is.</summary>
    public int Use { get; internal set; }

    public string Name => Path is null ? Model.Decoder : $"{Model.Decoder} from {System.IO.Path.GetFileName(Path)}";

    /// <summary>
    /// Whether the next run may start from what it has learnt. If it selected nothing, its cued looks may have been noise.
    /// </summary>
    public bool IsWorthKeeping =>
        _selections >= (Prepared.Diagnosis?.Trouble == Trouble.OtherParadigm ? SelectionsBeyondLuck : 1);

    /// <summary>Whether it has yet to act on a lag that may have changed.</summary>
    public bool HasPendingLagChange => _toExpectLagChange;

    /// <summary>For a run that shows the targets itself. It learns only if that is asked for and its decoder can.</summary>
    /// <exception cref="InputException">The model does not suit, or would ignore what is asked.</exception>
    public static LoadedModel ForSpelling(Model model, string? path, Paradigm shown, SignalInfo signal, DecodingOptions asked)
    {
        var loaded =
            new LoadedModel(model, path, shown, signal, asked with { Adapt = asked.Adapt && model.Kind.Learns(), CanCue = true });
        RequireEffect(asked, loaded.Name, loaded.Prepared.Stop, loaded.Prepared.WindowSeconds);
        return loaded;
    }

    /// <summary>The part of <see cref="ForSpelling"/>'s check that needs no signal.</summary>
    /// <exception cref="InputException">A model that decides so would ignore what is asked, or could never meet it.</exception>
    public static void RequireEffect(DecodingOptions asked, string name, bool stop, double windowSeconds)
    {
        if (!asked.SelfPaced && !stop && (asked.WantedAccuracy is not null || asked.LeastDwellSeconds > 0))
        {
            throw new InputException(
                $"{name} selects at the end of its window however unsure, so a wanted accuracy or a dwell time would have "
                + "no effect. Add --stop, or leave them out.");
        }

        if (!asked.SelfPaced && asked.LeastDwellSeconds > windowSeconds)
        {
            throw new InputException(
                $"A look cannot last {Wording.Seconds(asked.LeastDwellSeconds)} in trials of {Wording.Seconds(windowSeconds)}. "
                + "Shorten the dwell time, or type self-paced.");
        }
    }

    /// <summary>A shadow gets the cued looks of the model in use, and must not wait for any of its own.</summary>
    public LoadedModel AsShadow() =>
        Prepared.Options.CanCue ? new LoadedModel(Model, Path, _shown, Signal, Prepared.Options with { CanCue = false }) : this;

    /// <summary>Takes back what the selection with this onset taught.</summary>
    public void Withdraw(double onsetSeconds) => _toWithdraw.AddRange(Prepared.Options.Adapt ? [onsetSeconds] : []);

    public void ExpectLagChange() => _toExpectLagChange = true;

    /// <summary>Tells it of the display. If that is not the one that it knows, it expects another lag and says why.</summary>
    public string? SetDisplay(DisplayCheck? check)
    {
        Dictionary<string, string> now = RunConditions.Of(check);
        string? difference = RunConditions.Difference(_display, now);
        _toExpectLagChange |= difference is not null;
        _display = now.Count > 0 ? now : _display;
        return difference;
    }

    /// <summary>Passes on what it was told. Call it only between two trials.</summary>
    public void ApplyPendingChanges()
    {
        _toWithdraw.ForEach(Prepared.Withdraw);
        if (_toExpectLagChange)
        {
            Prepared.ExpectLagChange();
        }

        Prepared.ApplyPendingChanges();
        _withdrawn.AddRange(_toWithdraw);
        _lagMayHaveChanged |= _toExpectLagChange;
        _toWithdraw.Clear();
        _toExpectLagChange = false;
    }

    /// <summary>The model with all that it has learnt. Call it only between two trials.</summary>
    public Model Learnt()
    {
        ApplyPendingChanges();
        Model learnt = Prepared.Learnt()!;

        // While it has lost the person, what it keeps is what it knew before.
        return ReferenceEquals(learnt, Model) || Prepared.Alarm is not null
            ? learnt
            : learnt with { Conditions = _display.With(_shown.Appearance) };
    }

    /// <summary>The journal's entry for the trial that this model has just decided.</summary>
    public JournalEntry.Trial Decided(Selection selection, double[] prior, int? cue)
    {
        var entry = new JournalEntry.Trial(
            selection.OnsetSeconds, Id, Prepared.WindowSeconds, Prepared.Stop, prior is [] ? null : prior, cue, selection.Target)
        {
            Use = Use,
            Adapt = Prepared.Options.Adapt,
            LookChanged = Prepared.Options.LookChanged,
            CanCue = Prepared.Options.CanCue,
            Gaze = Prepared.Options.Gaze,
            WantedAccuracy = Prepared.Options.WantedAccuracy,
            DwellS = Prepared.Options.LeastDwellSeconds,
            Withdrawn = _withdrawn is [] ? null : [.. _withdrawn],
            LagMayHaveChanged = _lagMayHaveChanged,
        };
        _withdrawn.Clear();
        _lagMayHaveChanged = false;
        _selections += selection.Target is null ? 0 : 1;
        return entry;
    }
}
