using System.CommandLine;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.App.Reports;
using PhaseBci.App.Storage;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Commands.Offline;

/// <summary><c>evaluate --dataset</c>: decoders against the window on a public set, as papers give it.</summary>
internal static class DatasetEvaluation
{
    public static readonly Option<string> Dataset =
        Typed.Text("--dataset", "NAME", "FILE is the folder of a public set: benchmark, beta or nakanishi.");

    private static readonly Option<string> Plot =
        Typed.Text("--plot", "FILE", "With --dataset: also draw the results, as a picture (.svg) or a page (.html).");

    private static readonly string[] UsualDecoders = ["response", "tdca", "etrca", "fbcca"];
    private static readonly double?[] UsualWindowsSeconds = [0.2, 0.4, 0.6, 0.8, 1];

    public static Option[] Options { get; } = [Dataset, Plot];

    public static bool IsAsked(Call call) => call.Has(Dataset) || call.Has(Plot);

    /// <param name="call">Gives the options.</param>
    /// <param name="paths">The set's folder, or some of its files.</param>
    /// <param name="folds">By default each block is left out in turn.</param>
    /// <param name="trainBlocks">As in <see cref="EvaluationPlan"/>.</param>
    public static int Run(Call call, string[] paths, int? folds, int? trainBlocks)
    {
        string set = PublicSet.Check(call.Get(Dataset) ?? throw new InputException("--plot draws a --dataset. Name one."));
        string? csv = call.NewPath(SharedOptions.Csv);
        string? plot = call.NewPath(Plot);
        var plan = new EvaluationPlan { Folds = folds ?? int.MaxValue, TrainBlocks = trainBlocks };
        Model? model = call.GivenModel();
        TrainingRequest[] requests = call.Requests(UsualDecoders, UsualWindowsSeconds);

        // Every file is opened before the hours of work begin. Its samples are read only when its turn comes.
        string[] files = call.EachFileOnce(paths.SelectMany(PublicSet.People));
        Recording[] people = [.. files.Select(file => Open(call, file, set))];
        Comparison comparison = model is not null
            ? ModelEvaluation.Score(call, model, [.. people.Select(person => new[] { person })])
            : call.Terminal.WithProgress("Evaluating", progress => Compare(people, requests, plan, progress, call.Stop));
        call.Terminal.Warn(comparison.Rows.SelectMany(row => row.People).SelectMany(person => person.Warnings));

        var result = EvaluationResult.Of(comparison, files);
        var table = new WindowTable(comparison, files, people[0].Paradigm!.Name, MethodOf(model, folds, trainBlocks));
        EvaluationTable.WriteCsv(csv, result, files[0]);
        if (plot is not null)
        {
            NewFiles.WriteText(plot, plot.EndsWith(".svg", StringComparison.OrdinalIgnoreCase) ? table.Picture() : table.Page());
        }

        return call.Terminal.Answer(result, _ => Print(call.Terminal, table));
    }

    /// <summary>A copy in another format than the makers' has its paradigm beside it, or in <c>--paradigm</c>.</summary>
    private static Recording Open(Call call, string file, string set)
    {
        bool isCopy = !file.EndsWith(".mat", StringComparison.OrdinalIgnoreCase);
        string beside = Path.Combine(Path.GetDirectoryName(file) ?? "", "paradigm.toml");
        Recording person = call.Open(file, isCopy && File.Exists(beside) ? ParadigmFile.Load(beside) : null, preset: set);
        person.RequireParadigm();
        return person;
    }

    private static Comparison Compare(
        Recording[] people, TrainingRequest[] requests, EvaluationPlan plan, IProgress<double>? progress, CancellationToken stop)
    {
        // BETA's people differ in how long they watched, so a window may fit only some.
        foreach ((Recording person, TrainingRequest request) in people.SelectMany(_ => requests, ValueTuple.Create))
        {
            WindowLengths.Choose(person.Paradigm!, request.WindowSeconds, request.Stop);
        }

        Comparison[] each = [.. people.Select((person, index) =>
        {
            TrialSet trials = RecordedTrials.Cut([person], null, stop);
            IProgress<double>? own = progress.Part((double)index / people.Length, (index + 1.0) / people.Length);
            return Comparison.Run([(trials, plan)], requests, own, stop);
        })];
        return new Comparison(
            [.. requests.Select((request, row) => new ComparisonRow(request, [.. each.Select(one => one.Rows[row].People[0])]))]);
    }

    private static string MethodOf(Model? model, int? folds, int? trainBlocks) =>
        model is not null ? "The model was tested on every trial."
        : trainBlocks is { } blocks ? $"Decoders were trained on {Wording.Count(blocks, "block")} and tested on the others."
        : folds is not null ? $"Decoders were cross-validated over blocks, in at most {folds} folds."
        : "Each block was tested with decoders that were trained on the person's other blocks.";

    private static void Print(Terminal terminal, WindowTable table)
    {
        terminal.Line(table.Caption);
        foreach ((string decoder, string[][] rows) in table.ByDecoder())
        {
            terminal.Line($"{decoder}: accuracy in %, and bit/min");
            terminal.Table(rows[0], rows[1..]);
        }
    }
}
