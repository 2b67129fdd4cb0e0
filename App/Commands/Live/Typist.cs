using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;
using PhaseBci.Live.Spelling.Output;

namespace PhaseBci.App.Commands.Live;

/// <summary>
/// Passes on what a subject types: to the terminal, the disk, the voice, other programs and, in the end, the command's result.
/// </summary>
internal sealed class Typist : IDisposable
{
    private const int EmptyTrialsBeforeAdvice = 5;

    private readonly Terminal _terminal;
    private readonly Speller _speller;
    private readonly TypeOut? _typeOut;
    private readonly TypedTextFile? _file;
    private readonly Speech _speech;
    private readonly Clipboard _clipboard;
    private readonly List<Selection> _selections = [];
    private readonly List<string> _texts = [];
    private readonly CancellationToken _stop;
    private bool _endedByItself;

    /// <param name="call">Its terminal gets a line for each selection, and its options say who else gets the text.</param>
    /// <param name="speller">Holds the text.</param>
    /// <param name="typedPath">Where the text is saved as it grows; null keeps none.</param>
    public Typist(Call call, Speller speller, string? typedPath)
    {
        void Warn(string problem) => call.Terminal.Warn(problem);

        _terminal = call.Terminal;
        _speller = speller;
        _stop = call.Stop;
        _typeOut = call.Get(TypingOptions.TypeOut) ? new TypeOut(TypeOut.OfThisDesktop(), Warn) : null;
        if (_typeOut is not null)
        {
            _terminal.Note("What is typed goes to the window that has the focus. Click on the program that is to get it.");
        }

        _file = typedPath is null ? null : new TypedTextFile(typedPath, Warn);
        _speech = new Speech(call.GivenVoice().For, Warn);
        _clipboard = new Clipboard(Warn);
    }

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
        _texts.Add(_speller.Text);
        _file?.Save(_speller.Transcript);
        _typeOut?.Send(stroke.Request);
        if (stroke.Request.Say is { } phrase)
        {
            _speech.Say(phrase);
        }

        if (stroke.Request.Copy is { } text)
        {
            _clipboard.Copy(text);
        }

        _terminal.Happened(
            SelectionTable.Line(stroke.Key, stroke.Selection.SelectionSeconds, stroke.Selection.Confidence, _speller.Text));
        if (_selections.Count - 1 - _selections.FindLastIndex(trial => trial.Target is not null) == EmptyTrialsBeforeAdvice)
        {
            _terminal.Note(
                $"Nothing was selected in {EmptyTrialsBeforeAdvice} trials. If the subject is looking at a target, check the "
                + "electrodes, and calibrate.");
        }
    }

    public SpellingResult Result(RunLoop run, Paradigm paradigm, ModelStore models, RunSetup setup)
    {
        _endedByItself = !run.IsStopped;
        models.Finish();
        if (models.Agreement is { } shadow)
        {
            _terminal.Note(shadow.Describe());
        }

        return new SpellingResult(
            _speller.Text,
            [.. _selections.Select(selection => SelectionReport.Of(selection, paradigm, run.StartSeconds))],
            run.Screen.MissedFrames,
            setup.RecordingPath,
            models.CurrentPath,
            models.Current.Model.Decoder,
            setup.IsSimulated);
    }

    public void Dispose()
    {
        if (_endedByItself)
        {
            _speech.Finish(_stop);
        }

        _speech.Dispose();
        _file?.Dispose();
        _clipboard.Dispose();
        _typeOut?.Dispose();
    }
}
