using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;
using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Stimulus.Windowing;

namespace PhaseBci.App.Operator.Spell;

internal sealed record DockChoice(string Name, ScreenEdge? Edge);

internal sealed record KeyboardChoice(string Title, string? Name);

/// <summary>How the subject types: with which language model, at what pace, in which voice, and into which program.</summary>
internal sealed partial class TypingViewModel(ConsoleSession session) : ObservableObject
{
    public IReadOnlyList<DockChoice> Docks { get; } =
    [
        .. Enum.GetValues<ScreenEdge>().Select(edge => new DockChoice($"{edge} half of the monitor", edge)),
        new("As under Set up", null),
    ];

    public IReadOnlyList<KeyboardChoice> Keyboards { get; } =
        [new("As the paradigm has it", null), .. BuiltInKeyboard.All.Select(one => new KeyboardChoice(one.Title, one.Name))];

    public KeyboardChoice Keyboard
    {
        get => Keyboards.FirstOrDefault(choice => choice.Name == Chosen.Keyboard, Keyboards[0]);
        set => Change(typing => typing with { Keyboard = value.Name });
    }

    public bool HasPhrases => Chosen.Phrases is not null;

    public string PhrasesLine => $"Phrases to say: {Path.GetFileName(Chosen.Phrases) ?? "only the recent sentences"}.";

    /// <summary>Never remembered: no program gets key presses that nobody asked for in this session.</summary>
    [ObservableProperty]
    public partial bool TypeOut { get; set; }

    public DockChoice Dock
    {
        get => Docks.First(choice => choice.Edge == Chosen.Dock);
        set => Change(typing => typing with { Dock = value.Edge });
    }

    public bool Predicts
    {
        get => Chosen.LanguageModel != TypingOptions.NoLanguageModel;
        set => Change(typing => typing with { LanguageModel = value ? null : TypingOptions.NoLanguageModel });
    }

    public bool HasOwnModel => Predicts && Chosen.LanguageModel is not null;

    public string LanguageLine => $"Language model: {Path.GetFileName(Chosen.LanguageModel) ?? "the keyboard's own"}.";

    public bool FixedLayout
    {
        get => Chosen.FixedLayout;
        set => Change(typing => typing with { FixedLayout = value });
    }

    public decimal? GapSeconds
    {
        get => (decimal?)Chosen.GapSeconds;
        set => Change(typing => typing with { GapSeconds = (double?)value });
    }

    public decimal? DwellSeconds
    {
        get => (decimal?)Chosen.DwellSeconds;
        set => Change(typing => typing with { DwellSeconds = (double?)value });
    }

    /// <summary>What stopping aims at; null keeps the model's own aim.</summary>
    public decimal? AccuracyPercent
    {
        get => (decimal?)Chosen.AccuracyPercent;
        set => Change(typing => typing with { AccuracyPercent = (double?)value });
    }

    public string? Voice
    {
        get => Chosen.Voice;
        set => Change(typing => typing with { Voice = value });
    }

    public string? SpeechLanguage
    {
        get => Chosen.SpeechLanguage;
        set => Change(typing => typing with { SpeechLanguage = value });
    }

    private TypingSettings Chosen => session.Settings.Typing;

    public IEnumerable<string> Arguments() =>
    [
        $"--fixed-layout={FixedLayout}",
        $"--type-out={TypeOut}",
        .. Given("--dock", TypeOut ? Chosen.Dock : null),
        .. Given("--keyboard", Keyboard.Name),
        .. Given("--phrases", Chosen.Phrases),
        .. Given("--board", Chosen.Board),
        .. Given("--language-model", Chosen.LanguageModel),
        .. Given("--gap", session.Settings.SelfPaced ? null : Chosen.GapSeconds),
        .. Given("--dwell", Chosen.DwellSeconds),
        .. Given("--accuracy", Chosen.AccuracyPercent),
        .. Given("--voice", Voice?.Trim()),
        .. Given("--speech-language", SpeechLanguage?.Trim()),
        .. session.Settings.WordFiles.Where(_ => Predicts).Select(path => $"--words={path}"),
    ];

    private static string[] Given(string option, object? value) =>
        value is null or "" ? [] : [FormattableString.Invariant($"{option}={value}")];

    private void Change(Func<TypingSettings, TypingSettings> change)
    {
        session.Remember(settings => settings with { Typing = change(settings.Typing) });
        OnPropertyChanged(nameof(Predicts));
        OnPropertyChanged(nameof(HasOwnModel));
        OnPropertyChanged(nameof(LanguageLine));
        OnPropertyChanged(nameof(HasPhrases));
        OnPropertyChanged(nameof(PhrasesLine));
    }

    [RelayCommand]
    private async Task OpenModel()
    {
        if (await session.PickFiles("Open an ARPA language model", several: false) is [var path])
        {
            Change(typing => typing with { LanguageModel = path });
        }
    }

    [RelayCommand]
    private void UseEnglish() => Predicts = true;

    [RelayCommand]
    private async Task OpenPhrases()
    {
        if (await session.PickFiles("Open a text file with a phrase on each line", several: false) is [var path])
        {
            Change(typing => typing with { Phrases = path });
        }
    }

    [RelayCommand]
    private void ForgetPhrases() => Change(typing => typing with { Phrases = null });
}
