using System.Diagnostics;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Headless;
using Avalonia.Headless.XUnit;
using Avalonia.Input;
using Avalonia.Threading;
using Avalonia.VisualTree;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.App.Inputs;
using PhaseBci.App.Operator;
using PhaseBci.App.Operator.SetUp;
using PhaseBci.App.Operator.Spell;
using PhaseBci.App.Operator.State;
using PhaseBci.App.Storage;

[assembly: AvaloniaTestApplication(typeof(PhaseBci.EndToEnd.Tests.ConsoleTests))]

namespace PhaseBci.EndToEnd.Tests;

/// <summary>The real window, worked by keyboard, with real runs as its children.</summary>
public sealed partial class ConsoleTests : IDesktop, IDisposable
{
    private readonly Lab _lab = new();
    private readonly List<string> _opened = [];
    private readonly ConsoleViewModel _console;
    private readonly ConsoleWindow _window;

    public ConsoleTests()
    {
        _console = new ConsoleViewModel(
            new ConsoleSession(_lab.Folders, _lab.Launcher, "the log") { Network = new LslOptions { SessionId = _lab.Session } });
        _window = new ConsoleWindow(_console);
        Session.Desktop = this;
        _window.Show();
    }

    private ConsoleSession Session => _console.Session;

    public static AppBuilder BuildAvaloniaApp() =>
        AppBuilder.Configure<ConsoleApplication>().UseHeadless(new AvaloniaHeadlessPlatformOptions());

    [AvaloniaFact]
    public async Task A_whole_session_with_the_simulated_subject()
    {
        await Press("Use the _simulated subject");
        await Until(() => _console.Connect.Electrodes is { Count: 9 } all
            && all.All(electrode => electrode.IsGood), "nine good electrodes");
        _console.Connect.Electrodes[8].IsOn = false;

        Go(PhysicalKey.Digit2);
        _console.SetUp.Chosen = _console.SetUp.Choices.Single(choice => choice.Name == "frequency5");
        _console.SetUp.Screen.Chosen = _console.SetUp.Screen.Choices.Single(choice => choice.Showing == Showing.Nowhere);
        _console.SetUp.Edits!.StimulusSeconds = 2.5m;
        await Press("_Save as a paradigm file");
        Assert.Contains("stimulus_s = 2.5", File.ReadAllText(Session.Settings.Paradigm), StringComparison.Ordinal);

        Go(PhysicalKey.Digit3);
        await Press("_Start");
        await Until(() => Session.Run.Status.Progress > 0, "the first trial");
        await Press("_Pause");
        await Until(() => Session.Run.Doing == "Paused", "the pause");
        await Press("_Resume");
        await Until(() => _console.Calibrate.Figures.Count > 0, "the end of calibration");
        Assert.Contains("8 channels", Assert.Single(Session.Files.Models).Details, StringComparison.Ordinal);

        Go(PhysicalKey.Digit4);
        await Press("_Start");
        await Until(() => _console.Spell.Text.StartsWith('h'), "the first letter");

        Go(PhysicalKey.Digit6);
        _console.Models.Recordings.Add(
            Session.Files.Recordings.Single(item => item.Title.Contains("calibrate", StringComparison.Ordinal)));
        _console.Models.Decoder.Name = "fbcca";
        await Press("_Train");
        await Until(() => Session.Files.ChosenModel is not null, "the second model");
        Assert.True(StoredModel.Read(Session.Files.ChosenModel!.Path).Model.Stop);
        await Press("Run it in the s_hadow");
        await Until(() => Session.Run.Status.Spelling?.Shadow?.Compared > 0, "a comparison");
        await Press("_Swap it in");
        await Until(() => _console.Models.Live.StartsWith("In use: fbcca", StringComparison.Ordinal), "the swap");
        (string file, string id) = (Path.GetFileName(Session.Files.ChosenModel.Path), Session.Run.Status.Spelling!.ModelId!);
        Assert.StartsWith($"In use: fbcca from {file} ({id}).", _console.Models.Live, StringComparison.Ordinal);
        Assert.StartsWith($"{file}  ·  id {id}\n", Session.Files.ChosenModel.Details, StringComparison.Ordinal);

        Process.GetProcessById(Session.Run.Child!.ProcessId).Kill();
        await Until(
            () => Session.Notice.StartsWith("The run ended unexpectedly", StringComparison.Ordinal), "word of the killed run");

        Go(PhysicalKey.Digit5);

        // The third model is what the killed run had learnt.
        Assert.Equal((2, 3), (Session.Files.Recordings.Count, Session.Files.Models.Count));
        _console.Review.Recording = Session.Files.Recordings[1];
        await Press("Open its _report");
        await Until(() => _opened.Count > 0, "the report");
        Assert.Contains("from the simulated subject", File.ReadAllText(_opened[0]), StringComparison.Ordinal);
        Assert.Equal((Showing.Nowhere, Session.Settings.Paradigm),
            (_lab.Folders.Settings.Load().Showing, _lab.Folders.Settings.Load().Paradigm));
    }

    [AvaloniaFact]
    public async Task A_paper_s_protocol_brings_its_own_paradigm_and_trials()
    {
        await Press("Use the _simulated subject");
        await Until(() => Session.Stream is not null, "the stream");
        Session.Remember(settings => settings with { Showing = Showing.Nowhere });

        Go(PhysicalKey.Digit3);
        _console.Calibrate.Preset = "tdnn";
        await Press("_Start");
        await Until(() => Session.Run.Status.Summary.Contains("1 of 25", StringComparison.Ordinal), "the first of 25 trials");
        await Press("S_top");
        await Until(() => !Session.Run.IsActive, "the end");

        Go(PhysicalKey.Digit2);
        Assert.Equal("frequency5", _console.SetUp.Chosen?.Name);
    }

    [AvaloniaFact]
    public async Task Each_monitor_keeps_its_own_size_and_the_flash_guidance_follows_the_chosen_one()
    {
        Go(PhysicalKey.Digit2);
        ScreenViewModel screen = _console.SetUp.Screen;
        await Until(() => Session.Monitors.Count > 0 || Session.NoticeIsProblem, "the search for monitors");
        Session.Monitors = [new(1, "Desk", 1920, 1080, 60) { Key = "Desk" }, new(2, "Wall", 1920, 1080, 60) { Key = "Wall" }];

        screen.Chosen = new ScreenChoice("Desk", Showing.FullScreen, 1);
        screen.WidthCentimetres = 30;
        screen.DistanceCentimetres = 200;
        string onDesk = _console.SetUp.Guidance;

        screen.Chosen = new ScreenChoice("Wall", Showing.FullScreen, 2);
        Assert.Null(screen.WidthCentimetres);
        screen.WidthCentimetres = 200;
        screen.DistanceCentimetres = 200;
        Assert.NotEqual(onDesk, _console.SetUp.Guidance);

        screen.Chosen = new ScreenChoice("Desk", Showing.FullScreen, 1);
        Assert.Equal((30m, onDesk), (screen.WidthCentimetres, _console.SetUp.Guidance));
        Settings stored = _lab.Folders.Settings.Load();
        Assert.Equal((30, 200), (stored.ScreenOf("Desk").WidthCentimetres, stored.ScreenOf("Wall").WidthCentimetres));
    }

    [AvaloniaFact]
    public async Task A_step_that_comes_too_early_says_what_to_do_first()
    {
        Go(PhysicalKey.Digit3);
        await Press("_Start");
        Assert.Equal((true, "No stream is connected. Go to Connect, and pick one or the simulated subject."),
            (Session.NoticeIsProblem, Session.Notice));
    }

    [AvaloniaFact]
    public void A_board_is_shown_page_by_page_before_it_is_used_and_only_typing_out_is_not_remembered()
    {
        Go(PhysicalKey.Digit4);
        SpellViewModel spell = _console.Spell;
        spell.Board.Chosen = spell.Board.Choices.Single(choice => choice.Name == "needs");
        Assert.Equal(["main", "pain"], spell.Board.Pages);
        spell.Board.Page = "pain";
        Assert.NotNull(spell.Board.Preview);
        Assert.StartsWith("Head: types “My head hurts.”, says", spell.Board.Legend, StringComparison.Ordinal);

        spell.Typing.GapSeconds = 0.5m;
        spell.Typing.SpeechLanguage = "el";
        spell.Typing.TypeOut = true;
        Assert.Equal(
            ["--fixed-layout=False", "--type-out=True", "--dock=Right", "--board=needs", "--gap=0.5", "--speech-language=el"],
            spell.Typing.Arguments());
        using var later = new ConsoleSession(_lab.Folders, _lab.Launcher, "the log");
        Assert.Equal(
            ["--fixed-layout=False", "--type-out=False", "--board=needs", "--gap=0.5", "--speech-language=el"],
            new TypingViewModel(later).Arguments());

        (spell.SelfPaced, spell.Typing.DwellSeconds) = (true, 0.8m);
        Assert.Equal(["--dwell=0.8"], spell.Typing.Arguments().Intersect(["--gap=0.5", "--dwell=0.8"]));

        File.WriteAllText(_lab.PathOf("bad.toml"), "[[key]]\nlabel = \"Yes\"\nsya = \"Yes\"");
        Session.Remember(settings => settings with { Typing = new() { Board = _lab.PathOf("bad.toml") } });
        spell.Board.Show();
        Assert.Null(spell.Board.Preview);
        Assert.Contains("bad.toml, line 3", Session.Notice, StringComparison.Ordinal);
    }

    [AvaloniaFact]
    public async Task A_picked_model_of_another_subject_or_paradigm_is_flagged_before_the_run()
    {
        Directory.CreateDirectory(Session.Subject.Root);
        File.Copy(Repository.PathOf("tests/Fixtures/model-2.pbm"), Session.Subject.NewFile("model", ".pbm"));
        await Session.RefreshFiles();
        Session.Files.ChosenModel = Session.Files.Models[0];

        await Until(() => _console.Spell.ModelCaution != "", "a caution");
        Assert.Matches("of subject 'simulated', and the run is of 's01'.*cannot decode", _console.Spell.ModelCaution);
        Session.Files.ChosenModel = null;
        Assert.Equal("", _console.Spell.ModelCaution);
    }

    [AvaloniaFact]
    public async Task The_computer_can_be_checked_before_anything_is_connected()
    {
        await Press("Check _this computer");
        await Until(() => _console.Connect.Diagnosis is not null, "the result");
        Assert.Contains("Display: none", _console.Connect.Diagnosis, StringComparison.Ordinal);
        await Press("C_lose");
        await Until(() => _console.Connect.Diagnosis is null, "its closing");
    }

    Task<IReadOnlyList<string>> IDesktop.PickFiles(string title, bool several, params string[] patterns) =>
        Task.FromResult<IReadOnlyList<string>>([]);

    Task<bool> IDesktop.Open(string path)
    {
        _opened.Add(path);
        return Task.FromResult(true);
    }

    public void Dispose()
    {
        _window.Close();
        _console.Dispose();
        _lab.Dispose();
    }

    private void Go(PhysicalKey digit)
    {
        _window.KeyPressQwerty(digit, RawInputModifiers.Control);
        Dispatcher.UIThread.RunJobs();
    }

    private bool Shows(string text) =>
        _window.GetVisualDescendants().OfType<TextBlock>().Any(block => block.IsEffectivelyVisible && block.Text == text);

    private async Task Press(string label)
    {
        Button? Find() => _window.GetVisualDescendants().OfType<Button>()
            .SingleOrDefault(
                button => Equals(button.Content, label) && button is { IsEffectivelyVisible: true, IsEffectivelyEnabled: true });
        await Until(() => Find() is not null, $"a button {label}");
        Assert.True(Find()!.Focus(NavigationMethod.Tab));
        _window.KeyPressQwerty(PhysicalKey.Enter, RawInputModifiers.None);
    }

    private async Task Until(Func<bool> condition, string what)
    {
        using var looks = new PeriodicTimer(TimeSpan.FromMilliseconds(50));
        for (var waited = Stopwatch.StartNew(); !condition(); await looks.WaitForNextTickAsync())
        {
            Assert.True(waited.Elapsed < Eventually.Limit, $"Never happened: {what}. The console says: {Session.Notice}");
        }
    }
}
