using PhaseBci.Stimulus.Windowing;

namespace PhaseBci.App.Storage;

/// <summary>The console's choices for the speller, as <c>spell</c> takes them. What is null is left to its default.</summary>
internal sealed record TypingSettings
{
    public string? Board { get; init; }

    public string? Keyboard { get; init; }

    public string? Phrases { get; init; }

    public string? LanguageModel { get; init; }

    public bool FixedLayout { get; init; }

    public double? GapSeconds { get; init; }

    public double? DwellSeconds { get; init; }

    public double? AccuracyPercent { get; init; }

    public string? Voice { get; init; }

    public string? SpeechLanguage { get; init; }

    public double? RestAfterSeconds { get; init; }

    public string? CallProgram { get; init; }

    /// <summary>One on each line.</summary>
    public string? CallArguments { get; init; }

    /// <summary>Where the window goes while the text is typed into another program; null leaves it as it is set up.</summary>
    public ScreenEdge? Dock { get; init; } = ScreenEdge.Right;
}
