using PhaseBci.Live.Journal;
using PhaseBci.Stimulus;

namespace PhaseBci.App.Storage;

/// <summary>
/// What is remembered between runs. Commands take only the screens from it, so that scripts stay predictable.
/// </summary>
internal sealed record Settings
{
    public const int CurrentFormat = 2;
    public const string DefaultParadigm = "keyboard40";

    public int Format { get; init; } = CurrentFormat;

    /// <summary>For a monitor that has no setup of its own, and for runs without one. Format 1 had no other.</summary>
    public ScreenSetup Screen { get; init; } = new();

    /// <summary>Each monitor's own setup, by its key.</summary>
    public IReadOnlyDictionary<string, ScreenSetup> Monitors { get; init; } = new Dictionary<string, ScreenSetup>();

    public string Subject { get; init; } = "s01";

    public string? Stream { get; init; }

    public bool Lan { get; init; }

    /// <summary>Whether runs also send their markers and selections as whole numbers.</summary>
    public bool SendsInt32 { get; init; }

    /// <summary>The corrections to each stream, by its name.</summary>
    public IReadOnlyDictionary<string, SignalEdits> Edits { get; init; } = new Dictionary<string, SignalEdits>();

    /// <summary>A built-in paradigm's name, or a file's path.</summary>
    public string Paradigm { get; init; } = DefaultParadigm;

    public Showing Showing { get; init; }

    /// <summary>Counted from 1.</summary>
    public int Monitor { get; init; } = 1;

    public string Decoder { get; init; } = "auto";

    public int Blocks { get; init; } = 2;

    public bool RestTrials { get; init; }

    public bool SelfPaced { get; init; }

    /// <summary>Text files that word completion learns from.</summary>
    public IReadOnlyList<string> WordFiles { get; init; } = [];

    public TypingSettings Typing { get; init; } = new();

    /// <param name="monitor">Its key; null for none.</param>
    public ScreenSetup ScreenOf(string? monitor) => monitor is null ? Screen : Monitors.GetValueOrDefault(monitor, Screen);

    public Settings WithScreen(string? monitor, Func<ScreenSetup, ScreenSetup> change) => monitor is null
        ? this with { Screen = change(Screen) }
        : this with { Monitors = new Dictionary<string, ScreenSetup>(Monitors) { [monitor] = change(ScreenOf(monitor)) } };
}

/// <summary>Where a run shows its targets.</summary>
internal enum Showing
{
    FullScreen,
    Window,

    /// <summary>Only the simulated subject can see them.</summary>
    Nowhere,
}
