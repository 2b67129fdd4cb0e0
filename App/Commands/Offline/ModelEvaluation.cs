using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;

namespace PhaseBci.App.Commands.Offline;

/// <summary><c>evaluate --model</c>: scores a finished model, such as an imported network, on every labelled trial.</summary>
internal static class ModelEvaluation
{
    /// <param name="call">Gives the model.</param>
    /// <param name="people">Each one's files.</param>
    public static int Run(Call call, string[][] people)
    {
        string? csv = call.NewPath(SharedOptions.Csv);
        Model model = call.GivenModel()!;
        call.WarnOfIdleAccuracy(call.GivenStop() ?? model.Stop);
        Comparison comparison = Score(call, model, [.. people.Select(files => call.OpenAll(files, model.Paradigm))]);
        call.Terminal.Warn(comparison.Rows.SelectMany(row => row.People).SelectMany(person => person.Warnings));

        var result = EvaluationResult.Of(comparison, [.. people.Select(files => files[0])]) with
        {
            Gaze = (call.GivenStop() ?? model.Stop) ? call.EvaluatedGaze() : null,
        };
        EvaluationTable.WriteCsv(csv, result, people[0][0]);
        return call.Terminal.Answer(result, _ => EvaluationTable.Print(call.Terminal, result));
    }

    /// <summary>A row for each window that was asked for, or else for the model's own.</summary>
    public static Comparison Score(Call call, Model model, Recording[][] people)
    {
        foreach (Recording recording in people.SelectMany(recordings => recordings))
        {
            model.CheckFor(recording.RequireParadigm(), call.Get(ModelOptions.Model));
        }

        call.Terminal.Note(
            "Nothing is fitted here. The figures measure the model only if it was trained on none of these trials.");
        double[] windows = call.Get(SharedOptions.Window) is [_, ..] given ? [.. given.Distinct()] : [model.WindowSeconds];
        DecodingOptions asked =
            new() { Stop = call.GivenStop(), Gaze = call.EvaluatedGaze(), WantedAccuracy = call.WantedAccuracy() };
        Performance Cell(int cell, IProgress<double>? _) =>
            Test(model, people[cell % people.Length], asked with { WindowSeconds = windows[cell / people.Length] }, call.Stop);
        Performance[] cells = call.Terminal.WithProgress(
            "Evaluating", progress => Work.Map(windows.Length * people.Length, Cell, progress, call.Stop));
        var request = new TrainingRequest { Decoder = model.Decoder };
        return new Comparison([.. cells.Chunk(people.Length).Select(row => new ComparisonRow(request, row))]);
    }

    private static Performance Test(Model model, Recording[] recordings, DecodingOptions options, CancellationToken stop)
    {
        List<TrialOutcome> outcomes = [];
        List<string> warnings = [];
        foreach (Recording recording in recordings)
        {
            Paradigm paradigm = recording.RequireParadigm();
            Recording kept = recording.WithCues().WithoutDiscarded(paradigm);
            ILookup<double, Gaze?> gazes = kept.Events.ToLookup(marker => marker.Seconds, marker => paradigm.GazeOf(marker.Text));
            ReplayResult replay = Replay.Decode(kept.MarkedAs(model.Paradigm), model, options, null, stop);
            warnings.AddRange(replay.Warnings);
            outcomes.AddRange(
                from selection in replay.Selections
                from gaze in gazes[selection.OnsetSeconds].OfType<Gaze>().Take(1)
                where gaze != Gaze.Unknown
                select new TrialOutcome(gaze, selection));
        }

        var performance = new Performance(model.Paradigm.Targets.Count, outcomes)
        {
            WindowSeconds = options.WindowSeconds ?? model.WindowSeconds,
            Decoders = [model.Decoder],
            Warnings = warnings,
        };
        return performance.Trials > 0 ? performance : throw new InputException(
            $"{recordings[0].Signal.Source} has no trial with a known target that lasts to the end of the window. "
            + "Give labelled recordings, or use 'decode'.");
    }
}
