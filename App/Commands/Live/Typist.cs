using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Results;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;
using PhaseBci.Live.Spelling.Output;

namespace PhaseBci.App.Commands.Live;

/// <summary>Passes on what a subject types: to the terminal, the disk, the voice and, in the end, the command's result.</summary>
/// <param name="terminal">Gets a line for each selection.</param>
/// <param name="speller">Holds the text.</param>
/// <param name="typedPath">Where the text is saved as it grows; null keeps none.</param>
internal sealed class Typist(Terminal terminal, Speller speller, string? typedPath) : IDisposable
{
    private const int EmptyTrialsBeforeAdvice = 5;

    private readonly Speech _speech = new(problem => terminal.Warn(problem));
    private readonly List<Selection> _selections = [];
    private readonly List<string> _texts = [];
    private TypedTextFile? _file;

    /// <summary>The text after each selection.</summary>
    public IReadOnlyList<string> Texts => _texts;

    /// <summary>A text as the speller's keys can type it.</summary>
    public static string? Typeable(Speller speller, string? text) => text switch
    {
        null => null,
        "" => throw new InputException("The text to type is empty. Give a word or two."),
        _ when speller.Layout.Untypeable(text) is { Count: > 0 } missing =>
            throw new InputException(
                $"No key types {string.Join(", ", missing.Select(letter => $"'{letter}'"))}. Leave that out of the text."),
        _ => speller.Layout.Typeable(text),
    };

    public void Follow(Keystroke stroke)
    {
        _selections.Add(stroke.Selection);
        _texts.Add(speller.Text);

        // Not before the first selection, or a refused run would leave an empty file as the newest.
        _file ??= typedPath is null ? null : new TypedTextFile(typedPath, problem => terminal.Warn(problem));
        _file?.Save(speller.Transcript);
        if (stroke.Request == SpellerRequest.Speak)
        {
            _speech.Say(speller.Text);
        }

        terminal.Happened(
            SelectionTable.Line(stroke.Key, stroke.Selection.SelectionSeconds, stroke.Selection.Confidence, speller.Text));
        if (_selections.Count - 1 - _selections.FindLastIndex(trial => trial.Target is not null) == EmptyTrialsBeforeAdvice)
        {
            terminal.Note(
                $"Nothing was selected in {EmptyTrialsBeforeAdvice} trials. If the subject is looking at a target, check the "
                + "electrodes, and calibrate.");
        }
    }

    public SpellingResult Result(RunLoop run, Paradigm paradigm, ModelStore models, RunSetup setup)
    {
        if (models.Agreement is { } shadow)
        {
            terminal.Note(shadow.Describe());
        }

        return new SpellingResult(
            speller.Text,
            [.. _selections.Select(selection => SelectionReport.Of(selection, paradigm, run.StartSeconds))],
            run.Screen.MissedFrames,
            setup.RecordingPath,
            models.Current.Path,
            models.Current.Model.Decoder,
            setup.IsSimulated);
    }

    public void Dispose()
    {
        _speech.Dispose();
        _file?.Dispose();
    }
}
