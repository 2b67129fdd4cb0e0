using System.CommandLine;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Time;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Calibrating;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Simulation;
using PhaseBci.Live.Spelling;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Windowing;

namespace PhaseBci.App.Commands.Live;

internal sealed class DemoCommand() : Verb(
    "demo",
    "Watch a simulated subject spell, over real LSL, after calibrating if the decoder needs that. No amplifier is needed.",
    [
        SimulationOptions.Text, SharedOptions.Paradigm, Blocks, .. DisplayOptions.Basic, .. TrainingOptions.All,
        StreamOptions.Recording, StreamOptions.Int32, .. SimulationOptions.Subject, .. TypingOptions.Basic,
    ])
{
    private const double SpeedWithoutWindow = 10;
    private const double LingerSeconds = 2;

    // How far the frames may get ahead of the decoded EEG on the fast clock.
    private const double LeadSeconds = 0.15;

    private static readonly Option<int?> Blocks =
        Typed.Count("--blocks", 1, 100, "Blocks of calibration. [default: as few as the decoder needs]");

    public override int Run(Call call)
    {
        Paradigm paradigm = (call.GivenParadigm() ?? BuiltInParadigms.Get(Paradigms.Default)).ForSelecting();
        var script = DemoScript.For(paradigm, call.LiveRequest(DecoderChoice.DefaultFor(paradigm)), call.Get(Blocks));
        SubjectOptions person = call.SimulatedSubject(paradigm);
        person = script.NeedsIdealTypist && !call.HasGivenTypist() ? person with { IsIdealTypist = true } : person;
        Speller speller = call.GivenSpeller(script.Paradigm);
        var typing = TypingScript.Of(person);
        string? goal = person.Script is null ? Typist.Typeable(speller, person.Text) : null;
        int mostTrials = DemoScript.MostSelections(script.Paradigm, typing);
        DecodingOptions departures = call.SpellingDepartures();

        using IDisplay display = OpenDisplay(call);
        var lsl = new ManagedLsl(new LslOptions { Clock = display.Clock });
        using var subject =
            new SimulatedAmplifier(lsl, person) { Patience = TimeSpan.FromSeconds(display is VirtualDisplay ? 30 : 1) };
        var setup = new RunSetup(call, Name, lsl, subject.Info);
        var terms = new StimulusOptions
        {
            WarningAccepted = display is VirtualDisplay || call.Get(DisplayOptions.Accept),
            Screen = call.Screen(display) with { LagSeconds = 0, JitterSeconds = null },
            Language = call.ScreenLanguage(),
        };

        using var typist = new Typist(call, script.Paradigm, speller, folder: null);
        bool endedByItself = false;
        SpellingResult result = setup.Perform(display, terms, script.Paradigm, (run, rig) =>
        {
            subject.Follow(rig.Outlets.Frames.Info, rig.Outlets.Layout.Info, call.Stop);
            run.Samples.Took += block => (display as VirtualDisplay)?.SlowDownAfter(block.Seconds[^1] + LeadSeconds);
            LoadedModel Load(Model model, string? path) =>
                LoadedModel.ForSpelling(model, path, script.Paradigm, run.Decoder.Signal, departures);

            Model first = Calibrate(call, run, rig, script);
            LoadedModel loaded = Load(first, first.IsUntaught() ? null : StoredModel.Keep(first, setup.Subject));
            call.Terminal.Note(
                $"The simulated subject types \"{goal ?? person.Script}\", and gives up after {mostTrials} selections.");
            using ModelKeeper keeper = setup.Keeper();
            using var loader = new ModelLoader(path => Load(Decoders.ReadModel(path), path), watched: null);
            var models = new ModelStore(rig, run.Watcher, loaded) { Keeper = keeper, Loader = loader };

            // Self-paced, a subject who cannot be read makes no trials to count, so they get as long as those would take.
            double endSeconds = departures.SelfPaced
                ? rig.NowSeconds + (mostTrials * (loaded.LongestSeconds + departures.LeastDwellSeconds))
                : double.PositiveInfinity;
            var plan = new SpellingPlan
            {
                Goal = goal,
                MostTrials = mostTrials,
                SelfPaced = departures.SelfPaced,

                // A suggestion puts a space after the last word, which nobody would erase.
                Until = () => (goal is null ? subject.HasFinished : speller.Text == $"{goal} ")
                    || run.Screen.Seconds > endSeconds,
            };
            var session = new SpellingSession(run, call.WithGivenGap(script.Paradigm), speller, models, plan)
            {
                Status = SubjectLines.Simulated.In(run.Language),
            };
            typist.Follow(session);
            session.Run();
            endedByItself = !run.IsStopped;
            run.WaitFor(LingerSeconds);
            return typist.Result(run, session, models, setup);
        });

        call.Terminal.Answer(result, _ => result.Print(call.Terminal));
        return (goal is null ? subject.HasFinished : result.Text == goal) ? ExitStatus.Done
            : !endedByItself ? throw new OperationCanceledException()
            : throw new RunFailedException(
                $"The simulated subject gave up after {Wording.Count(result.Selections.Count, "selection")}. Try more --blocks, "
                + "or another decoder.");
    }

    private static IDisplay OpenDisplay(Call call)
    {
        try
        {
            if (!call.Get(DisplayOptions.Headless))
            {
                int? monitor = call.Get(DisplayOptions.Monitor);
                return WindowDisplay.Open(
                    new WindowOptions { Monitor = monitor, Windowed = monitor is null }, SystemClock.Instance);
            }
        }
        catch (DisplayUnavailableException none)
        {
            call.Terminal.Note(
                $"{none.Message} The demo runs in the terminal instead, up to {SpeedWithoutWindow} times as fast as life.");
        }

        return new VirtualDisplay(new SystemClock(SpeedWithoutWindow));
    }

    private static Model Calibrate(Call call, RunLoop run, LslRig rig, DemoScript script)
    {
        if (script.Calibration is not { } plan)
        {
            return DecoderChoice.FirstModel(script.Paradigm, run.Decoder.Signal, script.Request, adapt: true);
        }

        call.Terminal.Note(
            $"The simulated subject calibrates {script.Request.Decoder} on {plan.Trials.Count} trials "
            + $"of '{script.Paradigm.Name}'.");
        var session = new CalibrationSession(run, script.Paradigm, plan);
        session.Run();
        var fitting = new Scene { Notice = SubjectLines.Fitting.In(run.Language) };
        run.Show(RunPhase.Fitting, fitting);
        run.WaitFor(LingerSeconds / 2);
        return !session.IsComplete ? throw new OperationCanceledException() : run.While(fitting, () =>
        {
            rig.Recorder.Flush();
            return Trainer.Train(
                RecordedTrials.Cut([Recordings.Open(rig.Recorder.Path)], null, run.Stop), script.Request, null, run.Stop);
        });
    }
}
