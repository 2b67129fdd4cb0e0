using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Calibrating;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;

namespace PhaseBci.App.Commands.Live;

internal sealed class CalibrateCommand() : Verb(
    "calibrate",
    "Show cued trials on a live stream, and write a recording and a model.",
    [
        SharedOptions.Paradigm, Blocks, Rest, Preset, Resume, Out,
        .. TrainingOptions.All, .. StreamOptions.All, .. DisplayOptions.All,
    ])
{
    private static readonly Option<int?> Blocks =
        Typed.Count("--blocks", 1, 1000, "How often each target is shown. [default: about 48 trials]");
    private static readonly Option<bool> Rest =
        Typed.Flag("--rest-trials", "Add trials of looking at nothing, so that too little evidence selects nothing.");
    private static readonly Option<string> Preset =
        Typed.Text("--preset", "NAME", $"A paper's protocol: {string.Join(", ", Protocol.Presets.Keys)}.");
    private static readonly Option<string[]> Resume =
        Typed.Texts("--resume", "FILE", "An earlier recording, whose trials count and are trained on.");
    private static readonly Option<string> Out =
        Typed.Text("--out", "MODEL", "Where to write the model. [default: in the subject's folder]");

    public override int Run(Call call)
    {
        string[] earlier = Recordings.EachOnce(call.Get(Resume) ?? []);
        Recording[] resumed = [.. earlier.Select(path => Recordings.Open(path))];
        (Protocol protocol, JournalEntry.Plan aim) = ProtocolOf(call, resumed);
        TrainingRequest request = call.LiveRequest(protocol.Decoder, protocol.WindowSeconds);
        IEnumerable<Gaze> done = resumed.SelectMany(recording => recording.GazesOf(protocol.Paradigm));
        CalibrationPlan plan = protocol.Plan(aim.RestTrials, call.GivenSeed()).Without(done);
        if (plan.Trials.Count == 0)
        {
            throw new InputException("The resumed recordings hold every trial. Ask for more with --blocks, or use 'train'.");
        }

        // A slip in the options must show now, and not after the subject's time has been spent.
        DecoderChoice.Check(request, protocol.Paradigm);
        string? modelPath = call.NewPath(Out);
        var setup = RunSetup.FindEeg(call, Name, resumed.FirstOrDefault()?.ReadRun()?.Subject);
        Array.ForEach(resumed, setup.RequireSameSubject);
        double minutes = plan.Trials.Count * (protocol.Paradigm.Trial.CueSeconds + protocol.Paradigm.Trial.StimulusSeconds) / 60;
        call.Terminal.Note(
            $"{Wording.Count(plan.Trials.Count, "trial")} will take about {Wording.Figure(minutes, "0.#")} min, without breaks.");
        CalibrationResult result = setup.Perform(protocol.Paradigm, run =>
        {
            run.Rig.Write(aim);
            var session = new CalibrationSession(run, protocol.Paradigm, plan);
            session.Run();
            return new CalibrationResult
            {
                Recording = setup.RecordingPath,
                Recordings = [.. earlier, setup.RecordingPath],
                Blocks = protocol.Blocks,
                Complete = session.IsComplete,
                Trials = session.Kept,
                RepeatedTrials = session.Repeated,
                MissedFrames = run.Screen.MissedFrames,
            };
        });

        call.Terminal.Note($"The trials are recorded in {result.Recording}.");
        result = Fit(call, result, request, setup, modelPath);
        call.Terminal.Answer(result, _ =>
        {
            call.Terminal.Facts(
                [.. result.Figures().Select(figure => (figure.Name, (string?)figure.Value)), ("Model", result.Model)]);
            result.AdviceLines().ToList().ForEach(call.Terminal.Line);
            NextCommands(result).ToList().ForEach(call.Terminal.Line);
        });
        return result.Model is null ? ExitStatus.Failed : ExitStatus.Done;
    }

    // These are no part of the advice, which the console shows beside its own buttons.
    private static IEnumerable<string> NextCommands(CalibrationResult result)
    {
        string Files(string option) => string.Join(' ', result.Recordings.Select(file => $"{option}\"{file}\""));

        if (!result.Complete)
        {
            yield return $"To go on: phasebci calibrate {Files("--resume ")}";
        }

        if (result.Model is null)
        {
            yield return $"To make a model from enough trials: phasebci train {Files("")} --stop --out model.pbm";
        }
    }

    /// <summary>What the options say, and otherwise what the last resumed recording set out to do.</summary>
    private static (Protocol, JournalEntry.Plan) ProtocolOf(Call call, Recording[] resumed)
    {
        JournalEntry.Plan? before = resumed.SelectMany(file => file.ReadJournal()).OfType<JournalEntry.Plan>().LastOrDefault();
        Paradigm? shown = call.GivenParadigm() ?? resumed.FirstOrDefault()?.Paradigm;
        string? preset = call.Get(Preset) ?? before?.Preset;
        Protocol protocol = preset is null
            ? Protocol.Usual(shown ?? BuiltInParadigms.Get(Paradigms.Default))
            : Protocol.Preset(preset, call.GivenSeed());
        var aim = new JournalEntry.Plan(
            preset,
            call.Get(Blocks) ?? before?.Blocks ?? protocol.Blocks,
            call.Has(Rest) ? call.Get(Rest) : before?.RestTrials == true);
        return (protocol with { Paradigm = (shown ?? protocol.Paradigm).ForRun(), Blocks = aim.Blocks }, aim);
    }

    // Escape and the console's Stop end the trials but still get a model, if there are enough; Ctrl+C wants out at once.
    private static CalibrationResult Fit(
        Call call, CalibrationResult result, TrainingRequest request, RunSetup setup, string? askedPath)
    {
        CancellationToken interrupt = call.Host.Stop;
        string[] unfinished = result.Complete ? [] : ["It was stopped early."];
        try
        {
            TrialSet trials = RecordedTrials.Cut([.. result.Recordings.Select(file => Recordings.Open(file))], null, interrupt);
            Model model = call.Terminal.WithProgress("Training", progress => Trainer.Train(trials, request, progress, interrupt));
            var kept = CalibratedModel.Keep(model, result.Complete, setup.Subject, askedPath);
            CalibrationResult trained =
                result with { Model = kept.Path, ModelPutAway = kept.IsPutAway, Decoder = model.Decoder };
            if (kept.Caution is { } caution)
            {
                // Figures from so few trials would promise what nobody knows.
                return trained with { Caution = caution, AnotherBlockHelps = true, Advice = [caution] };
            }

            var advice = CalibrationAdvice.For(model, trials, CancellationToken.None);
            return trained with
            {
                Accuracy = model.Accuracy,
                SelectionS = model.Validation?.SelectionSeconds,
                ItrBitsPerMin = advice.ItrBitsPerMinute,
                WeakTargets = [.. advice.WeakTargets.Select(target => trials.Paradigm.Targets[target].Label)],
                AnotherBlockHelps = advice.AnotherBlockHelps,
                Advice = [.. advice.Sentences, .. model.Notes, .. unfinished],
            };
        }
        catch (Exception problem) when (problem is OperationCanceledException || (problem is InputException && !result.Complete))
        {
            return result with { Advice = ["No model was made.", .. unfinished] };
        }
    }
}
