using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.App.Operator.Controls;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;
using PhaseBci.Live.Control;
using PhaseBci.Live.Models;

namespace PhaseBci.App.Operator.Spell;

/// <summary>The fourth step: the subject spells, and the experimenter watches.</summary>
internal sealed partial class SpellViewModel : ObservableObject
{
    private (string? Model, string Subject, string Paradigm) _checked;

    public SpellViewModel(ConsoleSession session)
    {
        Session = session;
        Board = new BoardViewModel(session);
        Typing = new TypingViewModel(session);
        Home = new HomeViewModel(session, TypingArguments);
        session.Run.PropertyChanged += (_, _) => Follow(session.Run.Status);
        session.Files.PropertyChanged += (_, _) =>
        {
            OnPropertyChanged(nameof(ModelLine));
            CheckModel();
        };
        session.PropertyChanged += (_, _) =>
        {
            OnPropertyChanged(nameof(WordsLine));
            CheckModel();
        };
    }

    public ConsoleSession Session { get; }

    public BoardViewModel Board { get; }

    public TypingViewModel Typing { get; }

    public HomeViewModel Home { get; }

    public string ModelLine => Session.Files switch
    {
        _ when Session.Run is { IsSpelling: true, Status.Spelling: { } spelling } =>
            $"In use: {spelling.Model} ({spelling.ModelId}).",
        _ when StartsFromOthers => $"Starts from {Wording.Count(HeadStart.Count, "other model")}, and learns as it goes.",
        { ChosenModel: { } chosen } => $"Uses the model picked under Models: {chosen.Title}.",
        { Models.Count: 0 } when Learns => "This subject has no model, so spelling starts without one and learns as it goes.",
        { Models.Count: 0 } => "This subject has no model. Without one and without learning, spelling is slow.",
        _ => "Uses this subject's newest model for the paradigm. Pick another under Models.",
    };

    public string WordsLine => Session.Settings.WordFiles.Count == 0
        ? "It learns from what this subject has typed."
        : $"It also learns from {string.Join(", ", Session.Settings.WordFiles.Select(Path.GetFileName))}.";

    public bool SelfPaced
    {
        get => Session.Settings.SelfPaced;
        set => Session.Remember(settings => settings with { SelfPaced = value });
    }

    /// <summary>Why the model selects nothing; null while the EEG fits it.</summary>
    public string? Alarm => Session.Run.IsSpelling ? Session.Run.Status.Spelling?.Alarm : null;

    /// <summary>Why the last trials or looks selected nothing, and what to do.</summary>
    public string? Diagnosis => Session.Run.IsSpelling ? Session.Run.Status.Spelling?.Diagnosis : null;

    /// <summary>What speaks against the picked model; empty if nothing does.</summary>
    [ObservableProperty]
    public partial string ModelCaution { get; private set; } = "";

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(ModelLine))]
    public partial bool Learns { get; set; } = true;

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(ModelLine))]
    public partial IReadOnlyList<string> HeadStart { get; private set; } = [];

    [ObservableProperty]
    public partial string? CopyText { get; set; }

    [ObservableProperty]
    public partial string Text { get; private set; } = "";

    [ObservableProperty]
    public partial IReadOnlyList<Figure> Figures { get; private set; } = [];

    private bool StartsFromOthers => Learns && HeadStart.Count > 0;

    private string[] ModelArguments =>
        StartsFromOthers ? [.. HeadStart.Select(path => $"--start-from={path}")]
        : Session.Files.ChosenModel is { } model ? [$"--model={model.Path}"]
        : [];

    private static string CautionsOf(string model, string subject, string paradigm)
    {
        try
        {
            return string.Join(' ', Decoders.ReadModel(model).CautionsFor(subject, ParadigmFile.Load(paradigm)));
        }
        catch (InputException unreadable)
        {
            return unreadable.Message;
        }
    }

    private IEnumerable<string> TypingArguments() =>
        [$"--self-paced={SelfPaced}", $"--no-adapt={!Learns}", .. Typing.Arguments(), .. Home.Arguments()];

    private void CheckModel()
    {
        string subject = Session.IsSimulated ? SubjectFolder.SimulatedCode : Session.Settings.Subject;
        var now = (Model: Session.Files.ChosenModel?.Path, Code: subject, Session.Settings.Paradigm);
        if (now != _checked)
        {
            (_checked, ModelCaution) = (now, "");
            _ = Session.Try(async () =>
            {
                string caution = now.Model is null ? "" : await Task.Run(() => CautionsOf(now.Model, now.Code, now.Paradigm));
                ModelCaution = now == _checked ? caution : ModelCaution;
            });
        }
    }

    private void Follow(RunStatus status)
    {
        OnPropertyChanged(nameof(Alarm));
        OnPropertyChanged(nameof(Diagnosis));
        OnPropertyChanged(nameof(ModelLine));
        if (status.Spelling is { } spelling)
        {
            Figure[] figures = SpellingFigures.Of(status, spelling, isCopying: !string.IsNullOrEmpty(CopyText));
            Text = status.Text;
            Figures = figures.SequenceEqual(Figures) ? Figures : figures;
        }
    }

    [RelayCommand]
    private Task Start() => Session.Try(async () =>
    {
        SpellingResult result = await Session.RunLive<SpellingResult>("spell", [
            .. TypingArguments(),
            .. string.IsNullOrEmpty(CopyText) ? [] : new[] { $"--copy={CopyText}" },
            .. ModelArguments]);
        Text = result.Text;
        bool named = ModelArguments is not [];
        HeadStart = [];
        if (Session.Run.WasSwapped || (named && Learns))
        {
            // The next run goes on with the model that this one ended on, with all that it has learnt.
            Session.Files.ChosenModel = Session.Files.Models.FirstOrDefault(item => item.Path == result.Model);
        }

        Session.Say(
            $"Spelling has ended after {Wording.Count(result.Selections.Count, "trial")}. Its recording is under Review.");
    });

    [RelayCommand]
    private async Task PickHeadStart() => HeadStart = await Session.PickFiles("Models of other people or days", several: true);

    [RelayCommand]
    private async Task AddWords()
    {
        IReadOnlyList<string> files = await Session.PickFiles("Learn words from", several: true);
        Session.Remember(settings => settings with { WordFiles = [.. settings.WordFiles.Union(files)] });
    }

    [RelayCommand]
    private void ForgetWords() => Session.Remember(settings => settings with { WordFiles = [] });
}
