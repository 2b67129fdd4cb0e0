using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Journal;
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
    private readonly Terminal _terminal;
    private readonly Supervisor? _supervisor;
    private readonly Paradigm _paradigm;
    private readonly Speller _speller;
    private readonly TypeOut? _typeOut;
    private readonly TypedTextFile? _file;
    private readonly Speech _speech;
    private readonly Clipboard _clipboard;
    private readonly CancellationToken _stop;
    private bool _endedByItself;

    /// <param name="call">Its terminal gets a line for each selection, and its options say who else gets the text.</param>
    /// <param name="paradigm">Names the targets.</param>
    /// <param name="speller">Holds the text.</param>
    /// <param name="folder">Where the text is saved as it grows; null keeps none.</param>
    public Typist(Call call, Paradigm paradigm, Speller speller, SubjectFolder? folder)
    {
        void Warn(string problem) => call.Terminal.Warn(problem);

        _terminal = call.Terminal;
        _supervisor = call.Supervisor;
        _paradigm = paradigm;
        _speller = speller;
        _stop = call.Stop;
        _typeOut = call.Get(TypingOptions.TypeOut) ? new TypeOut(TypeOut.OfThisDesktop(), Warn) : null;
        if (_typeOut is not null)
        {
            _terminal.Note("What is typed goes to the window that has the focus. Click on the program that is to get it.");
        }

        _file = folder is null ? null : new TypedTextFile(() => folder.NewFile("typed", SubjectFolder.TypedExtension), Warn);
        _speech = new Speech(call.GivenVoice().For, Warn);
        _clipboard = new Clipboard(Warn);
    }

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

    public void Follow(SpellingSession session)
    {
        session.Edited += () => _file?.SaveNow(_speller.Transcript);
        session.Struck += PassOn;
    }

    public SpellingResult Result(RunLoop run, SpellingSession session, ModelStore models, RunSetup setup)
    {
        _endedByItself = !run.IsStopped;
        models.Finish();
        if (models.Agreement is { } shadow)
        {
            _terminal.Note(shadow.Describe());
        }

        TypingRecord record = session.Score.Record;
        return new SpellingResult(
            session.Text,
            [.. record.Selections.Select(trial => SelectionReport.Of(trial, _paradigm, run.StartSeconds))],
            run.Screen.MissedFrames,
            setup.RecordingPath,
            models.CurrentPath,
            models.Current.Model.Decoder,
            setup.IsSimulated)
        {
            Copy = CopyFigures.Of([record], _paradigm.Targets.Count) is { } figures ? CopyResult.Of(figures) : null,
            Shadow = models.Agreement,
        };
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

    private void PassOn(Keystroke stroke)
    {
        _typeOut?.Send(stroke.Request);
        if (stroke.Request.Say is { } phrase)
        {
            _speech.Say(phrase);
        }

        if (stroke.Request.Copy is { } text)
        {
            _clipboard.Copy(text);
        }

        _terminal.Happened(SelectionTable.Line(
            stroke.Trial.Key, stroke.Selection.SelectionSeconds, stroke.Selection.Confidence, _speller.Text));
        _supervisor?.Announce(SelectionReport.Announcement(stroke.Trial, _paradigm));
    }
}
