using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Operator.Controls;
using PhaseBci.App.Operator.State;
using PhaseBci.Live.Control;

namespace PhaseBci.App.Operator.Spell;

/// <summary>The fourth step: the subject spells, and the experimenter watches.</summary>
internal sealed partial class SpellViewModel : ObservableObject
{
    public SpellViewModel(ConsoleSession session)
    {
        Session = session;
        Board = new BoardViewModel(session);
        Typing = new TypingViewModel(session);
        session.Run.PropertyChanged += (_, _) => Follow(session.Run.Status);
        session.Files.PropertyChanged += (_, _) => OnPropertyChanged(nameof(ModelLine));
        session.PropertyChanged += (_, _) => OnPropertyChanged(nameof(WordsLine));
    }

    public ConsoleSession Session { get; }

    public BoardViewModel Board { get; }

    public TypingViewModel Typing { get; }

    public string ModelLine => Session.Files switch
    {
        _ when Session.Run is { IsSpelling: true, Status.Spelling: { } spelling } => $"In use: {spelling.Model}.",
        { ChosenModel: { } chosen } => $"Uses the model picked under Models: {chosen.Title}.",
        { Models.Count: 0 } =>
            "This subject has no model, so spelling starts without one and learns as it goes. Calibrating first is faster.",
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

    [ObservableProperty]
    public partial string? CopyText { get; set; }

    [ObservableProperty]
    public partial string Text { get; private set; } = "";

    [ObservableProperty]
    public partial IReadOnlyList<Figure> Figures { get; private set; } = [];

    private void Follow(RunStatus status)
    {
        OnPropertyChanged(nameof(ModelLine));
        if (status.Spelling is { } spelling)
        {
            Figure[] figures =
            [
                new("Selections", Wording.Figure(spelling.Selections, "0")),
                new(string.IsNullOrEmpty(CopyText) ? "Not taken back" : "Accuracy", Wording.Percent(spelling.Accuracy)),
                new("Bit rate", Wording.BitRate(spelling.ItrBitsPerMin)),
                new("Missed frames", Wording.Figure(status.MissedFrames, "0")),
                new("Signal", status.Signal),
            ];
            Text = status.Text;
            Figures = figures.SequenceEqual(Figures) ? Figures : figures;
        }
    }

    [RelayCommand]
    private Task Start() => Session.Try(async () =>
    {
        SpellingResult result = await Session.RunLive<SpellingResult>("spell", [
            $"--self-paced={SelfPaced}",
            .. Typing.Arguments(),
            .. string.IsNullOrEmpty(CopyText) ? [] : new[] { $"--copy={CopyText}" },
            .. Session.Files.ChosenModel is { } model ? new[] { $"--model={model.Path}" } : []]);
        Text = result.Text;
        if (Session.Run.WasSwapped)
        {
            // The next run goes on with the model that this one ended on, and not with one that was refused or swapped out.
            Session.Files.ChosenModel = Session.Files.Models.FirstOrDefault(item => item.Path == result.Model);
        }

        Session.Say(
            $"Spelling has ended after {Wording.Count(result.Selections.Count, "selection")}. Its recording is under Review.");
    });

    [RelayCommand]
    private async Task AddWords()
    {
        IReadOnlyList<string> files = await Session.PickFiles("Learn words from", several: true);
        Session.Remember(settings => settings with { WordFiles = [.. settings.WordFiles.Union(files)] });
    }

    [RelayCommand]
    private void ForgetWords() => Session.Remember(settings => settings with { WordFiles = [] });
}
