using System.Collections.ObjectModel;
using System.Globalization;
using CommunityToolkit.Mvvm.ComponentModel;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.App.Cli;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Live.Journal;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Windowing;

namespace PhaseBci.App.Operator.State;

/// <summary>
/// What every step of the console shares: the choices so far, the run in progress, and the line that says what happened.
/// </summary>
internal sealed partial class ConsoleSession : ObservableObject, IDisposable
{
    private readonly Launcher _launcher;
    private readonly string _logPath;
    private readonly List<string> _plugins = [];
    private readonly List<ChildCommand> _children = [];

    public ConsoleSession(UserFolders folders, Launcher launcher, string logPath)
    {
        Folders = folders;
        _launcher = launcher;
        _logPath = logPath;
        Try(() => Settings = folders.Settings.Load());
    }

    public UserFolders Folders { get; }

    public LslOptions Network { get; init; } = new();

    public IDesktop? Desktop { get; set; }

    /// <summary>Never remembered: the next session must not inherit an override that nobody sees.</summary>
    public bool AllowsUnfitDisplay { get; set; }

    public ObservableCollection<string> DecoderNames { get; } = [.. Decoders.Names];

    public RunControl Run { get; } = new();

    public SubjectFiles Files { get; } = new();

    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Summary))]
    public partial Settings Settings { get; private set; } = new();

    /// <summary>The stream in use, as <c>--stream</c> names it; null until one is connected.</summary>
    [ObservableProperty]
    public partial string? Stream { get; set; }

    /// <summary>The amplifier whose port the console holds, and whose stream it publishes.</summary>
    public DeviceAddress? Device { get; set; }

    /// <summary>Whether the stream is the simulated subject's, whose files must never pass for a person's.</summary>
    [ObservableProperty]
    [NotifyPropertyChangedFor(nameof(Summary))]
    public partial bool IsSimulated { get; set; }

    [ObservableProperty]
    public partial string Notice { get; private set; } = "Ctrl+1 to Ctrl+7 change the step, and Alt shows each button's key.";

    [ObservableProperty]
    public partial bool NoticeIsProblem { get; private set; }

    /// <summary>Empty until they have been looked for.</summary>
    [ObservableProperty]
    public partial IReadOnlyList<MonitorInfo> Monitors { get; set; } = [];

    /// <summary>That of the monitor on which runs open; null for none.</summary>
    public string? MonitorKey =>
        Settings.Showing == Showing.Nowhere ? null : Monitors.FirstOrDefault(one => one.Number == Settings.Monitor)?.Key;

    public ScreenSetup Screen => Settings.ScreenOf(MonitorKey);

    public SubjectFolder Subject => Folders.Subject(IsSimulated ? SubjectFolder.SimulatedCode : Settings.Subject);

    public string Summary => SummaryWith(Path.GetFileNameWithoutExtension(Settings.Paradigm));

    public string SummaryWith(string paradigm) => $"{(IsSimulated ? "Simulated subject" : Settings.Subject)}  ·  {paradigm}";

    public void Say(string sentence)
    {
        Notice = sentence;
        NoticeIsProblem = sentence.StartsWith(Terminal.WarningPrefix, StringComparison.Ordinal);
    }

    /// <summary>The choice holds for this session even if it cannot be stored.</summary>
    public void Remember(Func<Settings, Settings> change)
    {
        Settings = change(Settings);
        Try(() => Folders.Settings.Update(change));
    }

    public void Try(Action work) => _ = Try(() =>
    {
        work();
        return Task.CompletedTask;
    });

    /// <summary>Whatever goes wrong becomes the notice, and the console stays up.</summary>
    public async Task Try(Func<Task> work)
    {
        try
        {
            await work();
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            Notice = Failure.Explain(problem, _logPath).Sentence;
            NoticeIsProblem = true;
        }
    }

    public SignalEdits EditsOf(string stream) => Settings.Edits.GetValueOrDefault(stream) ?? SignalEdits.None;

    public Task RefreshFiles() => Try(() => Files.Refresh(Subject));

    /// <summary>Never remembered: no code is loaded that the operator has not named in this session.</summary>
    public void Plug(string path)
    {
        Plugins.Load(path);
        _plugins.Add(path);
        Decoders.Names.Except(DecoderNames).ToList().ForEach(DecoderNames.Add);
        Say($"Until the console closes, it has {Plugins.Summary}.");
    }

    public ChildCommand Start(string verb, params IEnumerable<string> arguments)
    {
        _children.Add(new ChildCommand(_launcher, verb, [.. arguments, .. _plugins.Select(path => $"--plugin={path}")]));
        return _children[^1];
    }

    /// <summary>Runs a command to its end, and gives what <c>--json</c> would print.</summary>
    public async Task<T> Ask<T>(string verb, IEnumerable<string> arguments, Action<double>? progressed = null)
    {
        using ChildCommand child = Start(verb, arguments);
        return await child.Result<T>(dispatch => progressed?.Invoke(dispatch.Progress ?? 1), Say);
    }

    /// <summary>Runs <c>calibrate</c> or <c>spell</c> with the choices of the first two steps.</summary>
    public async Task<T> RunLive<T>(string verb, IEnumerable<string> arguments, bool chosenParadigm = true) => await Follow<T>(
        verb, [.. StreamArguments(), $"--subject={Subject.Code}", .. DisplayArguments(chosenParadigm), .. arguments]);

    /// <summary>Runs a live command with these arguments alone.</summary>
    public async Task<T> Follow<T>(string verb, IEnumerable<string> arguments)
    {
        using ChildCommand child = Start(verb, arguments);
        Say("Starting. Escape stops the flicker at any time.");
        try
        {
            return await Run.Follow<T>(verb, child, Say);
        }
        finally
        {
            await RefreshFiles();
        }
    }

    /// <exception cref="InputException">No stream is connected.</exception>
    public string[] StreamArguments()
    {
        string stream =
            Stream ?? throw new InputException("No stream is connected. Go to Connect, and pick one or the simulated subject.");
        SignalEdits edits = EditsOf(stream);
        return
        [
            $"--stream={stream}", $"--lan={Settings.Lan}",
            $"--allow-unfit-display={AllowsUnfitDisplay}", $"--int32={Settings.SendsInt32}",
            .. edits.Renames.Select(rename => $"--rename={rename.Key}={rename.Value}"),
            .. edits.Off.Select(label => $"--without={label}"),
            .. edits.RateHz is { } rate ? new[] { FormattableString.Invariant($"--rate={rate}") } : [],
        ];
    }

    public string[] DisplayArguments(bool chosenParadigm = true) =>
    [
        .. chosenParadigm ? new[] { $"--paradigm={Settings.Paradigm}" } : [],
        string.Create(CultureInfo.InvariantCulture, $"--monitor={Settings.Monitor}"),
        $"--windowed={Settings.Showing == Showing.Window}",
        $"--headless={Settings.Showing == Showing.Nowhere}",
    ];

    public Task<IReadOnlyList<string>> PickFiles(string title, bool several, params string[] patterns) =>
        Desktop?.PickFiles(title, several, patterns) ?? Task.FromResult<IReadOnlyList<string>>([]);

    public async Task Open(string path) =>
        Say(Desktop is not null && await Desktop.Open(path)
            ? $"Opened {path}."
            : $"No program here opens it. You will find it at {path}.");

    public void Dispose() => _children.ForEach(child => child.Dispose());
}
