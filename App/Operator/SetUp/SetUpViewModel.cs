using Avalonia.Media.Imaging;
using CommunityToolkit.Mvvm.ComponentModel;
using CommunityToolkit.Mvvm.Input;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Inputs;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Spelling;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Comfort;

namespace PhaseBci.App.Operator.SetUp;

/// <param name="Source">A built-in paradigm's name, or a file's path.</param>
internal sealed record ParadigmChoice(string Source)
{
    public string Name => Path.GetFileName(Source);
}

/// <summary>The second step: what is shown, and where.</summary>
internal sealed partial class SetUpViewModel(ConsoleSession session) : ObservableObject
{
    private const string EditedSuffix = "-edited";
    private const int PreviewWidth = 1280;
    private const int PreviewHeight = 720;

    private ScreenSetup? _drawnFor;

    public ScreenViewModel Screen { get; } = new(session);

    [ObservableProperty]
    public partial IReadOnlyList<ParadigmChoice> Choices { get; private set; } = [];

    [ObservableProperty]
    public partial ParadigmChoice? Chosen { get; set; }

    [ObservableProperty]
    public partial ParadigmEdits? Edits { get; private set; }

    [ObservableProperty]
    public partial bool HasEdits { get; private set; }

    [ObservableProperty]
    public partial string Description { get; private set; } = "";

    /// <summary>How the paradigm stands against the photosensitivity guidance.</summary>
    [ObservableProperty]
    public partial string Guidance { get; private set; } = "";

    [ObservableProperty]
    public partial Bitmap? Preview { get; private set; }

    /// <summary>Does the work that would slow the console's start, once the step is first seen.</summary>
    public void Show()
    {
        if (Choices.Count == 0)
        {
            Choose(session.Settings.Paradigm);
            session.PropertyChanged += (_, _) => FollowScreen();
            _ = Screen.FindMonitors();
        }
        else if (Chosen?.Source != session.Settings.Paradigm)
        {
            Choose(session.Settings.Paradigm);
        }
    }

    private static string Describe(Paradigm paradigm) =>
        $"{paradigm.Name}\n{paradigm.Targets.Count} targets, {paradigm.Frequencies()}. This preview does not flicker.";

    private void Choose(string source)
    {
        string[] saved =
            Directory.Exists(session.Folders.Paradigms) ? Directory.GetFiles(session.Folders.Paradigms, "*.toml") : [];
        Choices = [.. BuiltInParadigms.Names.Union(saved.Order()).Union([source]).Select(known => new ParadigmChoice(known))];
        Chosen = new ParadigmChoice(source);
    }

    partial void OnChosenChanged(ParadigmChoice? value)
    {
        if (value is null)
        {
            return;
        }

        Edits = null;
        Preview = null;
        Guidance = "";
        Description = "This paradigm cannot be read. Mend its file, or pick another.";
        session.Try(() =>
        {
            Edits = new ParadigmEdits(ParadigmFile.Load(value.Source));
            Edits.PropertyChanged += (_, _) => session.Try(Redraw);
            session.Remember(settings => settings with { Paradigm = value.Source });
            Redraw();
        });
    }

    // How much of the eye's field flashes depends on the screen's size and distance.
    private void FollowScreen()
    {
        if (Edits is not null && session.Screen != _drawnFor)
        {
            session.Try(Redraw);
        }
    }

    private void Redraw()
    {
        _drawnFor = session.Screen;
        Paradigm paradigm = Edits!.Apply();
        HasEdits = paradigm.ToToml() != Edits.Original.ToToml();
        Description = Describe(paradigm);
        var facts = Flashing.Of(paradigm, session.Screen).Facts();
        Guidance = string.Concat(facts.Select(fact => $"{fact.Name}: {fact.Value}.\n")) + FlashingFacts.Caveat;
        var scene = new Scene { Labels = Speller.StillLabels(paradigm), Cue = paradigm.Appearance.OneAtATime ? 0 : null };
        Preview =
            new Bitmap(new MemoryStream(StillPreview.Png(paradigm, scene, PreviewWidth, PreviewHeight, session.Screen)));
    }

    [RelayCommand]
    private async Task Open()
    {
        if (await session.PickFiles("Open a paradigm", several: false, "*.toml") is [var path])
        {
            Choose(path);
        }
    }

    [RelayCommand]
    private void Save() => session.Try(() =>
    {
        if (Edits?.Apply() is { } paradigm)
        {
            string name = Path.GetFileNameWithoutExtension(Chosen!.Source).Split(EditedSuffix)[0] + EditedSuffix;
            string path = NewFiles.FreePath(session.Folders.Paradigms, name, ".toml");
            NewFiles.WriteText(path, paradigm.ToToml());
            Choose(path);
            session.Say($"Saved as {path}, which the next run will show.");
        }
    });
}
