using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Operator.Controls;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;
using PhaseBci.Live.Calibrating;

namespace PhaseBci.App.Operator.Calibrate;

/// <summary>The third step: cued trials, and what they promise.</summary>
internal sealed partial class CalibrateViewModel : ObservableObject
{
    private const string Usual = "The chosen paradigm";

    private CalibrationResult? _last;
    private string _lastOf = "";

    public CalibrateViewModel(ConsoleSession session)
    {
        Session = session;

        // Another subject or paradigm must not be offered this one's trials to go on from.
        session.PropertyChanged += (_, _) =>
        {
            _last = session.Summary == _lastOf ? _last : null;
            Figures = _last is null ? [] : Figures;
        };
    }

    public ConsoleSession Session { get; }

    public IReadOnlyList<string> Presets { get; } = [Usual, .. Protocol.Presets.Keys];

    /// <summary>A paper's protocol brings its own paradigm, blocks and decoder.</summary>
    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(IsUsual))]
    public partial string Preset { get; set; } = Usual;

    public bool IsUsual => Preset == Usual;

    public decimal? Blocks
    {
        get => Session.Settings.Blocks;
        set => Session.Remember(settings => settings with { Blocks = (int?)value ?? settings.Blocks });
    }

    public string? Decoder
    {
        get => Session.Settings.Decoder;
        set => Session.Remember(settings => settings with { Decoder = value ?? settings.Decoder });
    }

    public bool RestTrials
    {
        get => Session.Settings.RestTrials;
        set => Session.Remember(settings => settings with { RestTrials = value });
    }

    [ObservableProperty]
    public partial IReadOnlyList<Figure> Figures { get; private set; } = [];

    [ObservableProperty]
    public partial string Advice { get; private set; } = "";

    [ObservableProperty]
    public partial string MoreLabel { get; private set; } = "";

    [ObservableProperty]
    public partial bool HasWeakTargets { get; private set; }

    /// <summary>Shows what came of a calibration, until the session's summary is another.</summary>
    public void Show(CalibrationResult result, string summary)
    {
        _lastOf = summary;
        _last = result;
        Figures = [.. result.Figures().Select(figure => new Figure(figure.Name, figure.Value))];
        Advice = string.Join('\n', result.Advice);
        HasWeakTargets = result.WeakTargets.Count > 0;
        MoreLabel = result.Complete ? "_Add another block" : "_Go on with the trials that are left";
    }

    [RelayCommand]
    private Task Start() => Calibrate(IsUsual ? Session.Settings.Blocks : null, []);

    [RelayCommand]
    private Task AddBlock() => _last is null ? Start() : Calibrate(_last.Blocks + (_last.Complete ? 1 : 0), _last.Recordings);

    [RelayCommand]
    private Task AvoidWeakTargets() => Session.Try(async () =>
    {
        string name = $"{Path.GetFileNameWithoutExtension(Session.Settings.Paradigm)}-{Session.Subject.Code}";
        string path = NewFiles.FreePath(Session.Folders.Paradigms, name, ".toml");
        Session.Say("Choosing new targets.");
        var result = await Session.Ask<TargetChoiceResult>(
            "choose-targets", [$"--out={path}", $"--decoder={_last!.Decoder}", .. _last.Recordings]);
        Session.Remember(settings => settings with { Paradigm = result.Paradigm ?? settings.Paradigm });
        Session.Say(result.Advice);
    });

    partial void OnPresetChanged(string value)
    {
        _last = null;
        Figures = [];
    }

    private Task Calibrate(int? blocks, IEnumerable<string> earlier) => Session.Try(async () =>
    {
        if (Protocol.Presets.TryGetValue(Preset, out string? paradigm))
        {
            // So that Spell shows what the model was made for.
            Session.Remember(settings => settings with { Paradigm = paradigm });
        }

        string summary = Session.Summary;
        var result = await Session.RunLive<CalibrationResult>(
            "calibrate",
            [
                IsUsual ? $"--decoder={Decoder}" : $"--preset={Preset}",
                $"--rest-trials={RestTrials}",
                .. blocks is null ? [] : new[] { FormattableString.Invariant($"--blocks={blocks}") },
                .. earlier.Select(recording => $"--resume={recording}"),
            ],
            chosenParadigm: IsUsual);
        Show(result, summary);
        if (result is { Model: not null, ModelPutAway: false })
        {
            Session.Files.ChosenModel = null;
        }

        Session.Say(Session.Files.Models.FirstOrDefault(model => model.Path == result.Model) switch
        {
            _ when result.ModelPutAway => $"{Terminal.WarningPrefix}{result.Caution} You can bring it back under Models.",
            null => "The trials are recorded, but no model was made.",
            { IsNearChance: true } weak => $"{Terminal.WarningPrefix}{weak.Cautions} Spell will not take it unless you pick it.",
            _ when result.Caution is { } caution => $"{Terminal.WarningPrefix}{caution} Go on with the trials that are left.",
            _ => "The model is ready. Go on to Spell.",
        });
    });
}
