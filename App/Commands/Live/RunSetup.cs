using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Recorders;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Displays;

namespace PhaseBci.App.Commands.Live;

/// <summary>Where a command's subject sits: their stream, their folder, and the recording that is about to be made.</summary>
internal sealed class RunSetup
{
    private readonly Call _call;
    private readonly string _command;
    private readonly Func<Recorder, Amplifier> _connect;
    private readonly bool _namesItsRecording;

    public RunSetup(
        Call call, string command, ILsl lsl, StreamInfo stream, string? usualSubject = null, SubjectFolder? folder = null)
        : this(call, command, FoundAmplifier.On(call, lsl, stream), usualSubject, folder)
    {
    }

    public RunSetup(Call call, string command, FoundAmplifier found, string? usualSubject = null, SubjectFolder? folder = null)
    {
        _call = call;
        _command = command;
        (Lsl, Stream, _connect) = found;
        Subject = folder ?? call.Folders.Subject(SubjectCode(usualSubject));
        Leftovers.RemoveFrom(Subject.Root);
        _namesItsRecording = folder is null && !call.Has(StreamOptions.Recording);
        RecordingPath = folder is not null ? ""
            : call.NewPath(StreamOptions.Recording) ?? Subject.NewFile(command, SubjectFolder.RecordingExtension);
    }

    public ILsl Lsl { get; }

    public StreamInfo Stream { get; }

    public SubjectFolder Subject { get; }

    /// <summary>A command that gives its own folder sets this before each run.</summary>
    public string RecordingPath { get; set; }

    public bool IsSimulated => SimulatedSubject.IsSourceOf(Stream.Name);

    public JournalEntry.Run About => new(_command, Subject.Code, Stream.Name, _call.GivenEdits());

    /// <summary>Looks for the amplifier that the options name.</summary>
    public static RunSetup FindEeg(
        Call call, string command, string? usualSubject = null, double usualWaitSeconds = 8, SubjectFolder? folder = null) =>
        new(call, command, FoundAmplifier.Prepare(call, usualWaitSeconds).Search(), usualSubject, folder);

    /// <summary>One person's model must never be trained on another's EEG.</summary>
    public void RequireSameSubject(Recording earlier)
    {
        if (earlier.ReadRun() is { } run
            && (!NewFiles.PathComparer.Equals(run.Subject, Subject.Code) || earlier.IsSimulated() != IsSimulated))
        {
            throw new InputException(
                $"{earlier.Signal.Source} is of subject '{run.Subject}' on {run.Stream}, and this run is of '{Subject.Code}' on "
                + $"{Stream.Name}. Resume only the same subject's recordings.");
        }
    }

    /// <summary>Saves what is learnt in the subject's folder, where the next run finds it.</summary>
    public ModelKeeper Keeper() => new(
        model => StoredModel.Keep(
            model with { Created = TimeProvider.System.GetUtcNow() }, Subject, _call.Has(TypingOptions.Board)),
        problem => _call.Terminal.Warn(problem));

    public LslRig Connect(Paradigm paradigm)
    {
        // Another run of this subject may have started in the same second, and made its file while our window opened.
        if (_namesItsRecording && Path.Exists(RecordingPath))
        {
            RecordingPath = Subject.NewFile(_command, SubjectFolder.RecordingExtension);
        }

        return new(Lsl, _connect, paradigm, RecordingPath, _call.Get(StreamOptions.Int32));
    }

    /// <summary>Opens the display that the options name, and follows a script before it.</summary>
    public T Perform<T>(Paradigm paradigm, Func<RunLoop, T> script)
    {
        using IDisplay display = OpenDisplay();
        return Perform(display, _call.Terms(display), paradigm, (run, _) => script(run));
    }

    public T Perform<T>(IDisplay display, StimulusOptions terms, Paradigm paradigm, Func<RunLoop, LslRig, T> script)
    {
        // Poor timing can waste a person's afternoon, but costs the simulated subject nothing.
        var stimulus = new StimulusLoop(display, paradigm, IsSimulated ? terms with { AllowUnfitDisplay = true } : terms);
        using LslRig rig = Connect(paradigm);
        if (!terms.WarningAccepted)
        {
            _call.Terminal.Note("The window shows a seizure warning. Press Enter there to accept it, or Escape to leave.");
        }

        return LiveRun.Perform(
            rig, stimulus, About with { Screen = terms.Screen }, _call.Terminal, run => script(run, rig), _call.Stop);
    }

    public IDisplay OpenDisplay()
    {
        try
        {
            return _call.OpenDisplay(Lsl.Clock);
        }
        catch (DisplayUnavailableException none) when (IsSimulated)
        {
            throw new InputException($"{none.Message} The simulated subject needs none: add --headless.", none);
        }
    }

    /// <summary>The simulated subject's files are kept apart, so that no person spells with its model unawares.</summary>
    private string SubjectCode(string? usual)
    {
        string code = _call.Get(SharedOptions.Subject)
            ?? (IsSimulated ? SubjectFolder.SimulatedCode : usual ?? SubjectFolder.DefaultCode);
        bool isForSimulation = code.Equals(SubjectFolder.SimulatedCode, StringComparison.OrdinalIgnoreCase);
        if (IsSimulated && !isForSimulation)
        {
            _call.Terminal.Warn($"This stream is simulated, but its files go among those of subject '{code}'.");
        }

        return IsSimulated || !isForSimulation
            ? code
            : throw new InputException(
                $"'{code}' is the simulated subject's code, and {Stream} is another stream. Give another.");
    }
}
