using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;

namespace PhaseBci.App.Commands.Offline;

internal sealed class EvaluateCommand : Verb
{
    private static readonly Argument<string[]> Files = Typed.Files("Recordings of one person, unless --each is given.");
    private static readonly Option<bool> Each = Typed.Flag("--each", "Each file is a person; the figures are means over them.");
    private static readonly Option<int?> Folds =
        Typed.Count("--folds", 2, 1000, "Block k is tested in fold k mod N. [default: 5]");
    private static readonly Option<int?> TrainBlocks =
        Typed.Count("--train-blocks", 1, 1000, "Train on N consecutive blocks, and test on the others.");
    private static readonly Option<int?> Cued =
        Typed.Count("--cued", 0, int.MaxValue, "With --adapt: give it the labels of the first N trials, and do not score those.");
    private static readonly Option<string[]> Test = new("--test")
    {
        Description = "After the first files: those to test on. With --each, one for each person, in the same order.",
        HelpName = "FILE...",
        AllowMultipleArgumentsPerToken = true,
    };

    public EvaluateCommand()
        : base(
            "evaluate",
            "Cross-validate decoders. Give several as --decoder response,etrca and --window 0.5,1.",
            [
                .. TrainingOptions.All, Each, Folds, TrainBlocks, Test, SharedOptions.OffsetStep, SharedOptions.Csv,
                LearningOptions.Adapt, Cued, LearningOptions.StartFrom, LearningOptions.WithoutTrials,
                ModelOptions.Model, .. DatasetEvaluation.Options, .. CopyTextEvaluation.Options, .. ReadingOptions.All,
            ]) => Add(Files);

    public override int Run(Call call)
    {
        call.RefuseWith(ModelOptions.Model, SharedOptions.Decoder, Folds, TrainBlocks, Test, SharedOptions.OffsetStep);
        call.RefuseWith(DatasetEvaluation.Dataset, Test, SharedOptions.OffsetStep);
        call.RefuseWith(SharedOptions.OffsetStep, CopyTextEvaluation.Options);
        call.RefuseWith(CopyTextEvaluation.Text, ModelOptions.Model, DatasetEvaluation.Dataset);
        if (call.Get(LearningOptions.WithoutTrials))
        {
            call.RefuseWith(
                LearningOptions.WithoutTrials,
                [
                    Folds, TrainBlocks, Cued, SharedOptions.Window, SharedOptions.OffsetStep, .. DatasetEvaluation.Options,
                    .. CopyTextEvaluation.Options,
                ]);
            call.RequireMovingIfSelfPaced();
            return SelfPacedEvaluation.Run(call, People(call));
        }

        call.RefuseWith(
            LearningOptions.Adapt, Folds, TrainBlocks, ModelOptions.Model, SharedOptions.OffsetStep, DatasetEvaluation.Dataset);
        call.RefuseWithout(LearningOptions.Adapt, Cued, LearningOptions.StartFrom);
        if (DatasetEvaluation.IsAsked(call))
        {
            call.WarnOfIdleAccuracy(call.Get(SharedOptions.Stop));
            return DatasetEvaluation.Run(call, call.Require(Files), call.Get(Folds), call.Get(TrainBlocks));
        }

        if (call.Has(ModelOptions.Model))
        {
            return ModelEvaluation.Run(call, [.. People(call).Select(person => person.Train)]);
        }

        string? csv = call.NewPath(SharedOptions.Csv);
        (string[] Train, string[] Test)[] people = People(call);
        if (RunsOwnFigures(call, people) is { } copy)
        {
            call.Terminal.Note("These are the figures of the run itself. To cross-validate on its cued trials, give --decoder.");
            return call.Terminal.Answer(copy, _ => call.Terminal.Facts(copy.Facts()));
        }

        (TrialSet Trials, EvaluationPlan? Plan)[] trials = [.. people.Select(person => Read(call, person.Train, person.Test))];
        if (Array.Find(trials, person => !person.Trials.Paradigm.FlickersLike(trials[0].Trials.Paradigm)).Trials is { } odd)
        {
            throw new InputException(
                $"{odd.Source} was recorded with '{odd.Paradigm.Name}', whose targets differ from those of "
                + $"{trials[0].Trials.Source}. Evaluate each paradigm's recordings by themselves.");
        }

        TrainingRequest[] requests = call.Requests([DecoderChoice.DefaultFor(trials[0].Trials.Paradigm)], [null]);
        if (CopyTextEvaluation.IsAsked(call))
        {
            return CopyTextEvaluation.Run(call, trials, requests);
        }

        call.WarnOfIdleAccuracy(requests[0].Stop);
        Comparison comparison =
            call.Terminal.WithProgress("Evaluating", progress => Comparison.Run(trials, requests, progress, call.Stop));
        call.Terminal.Warn(comparison.Rows.SelectMany(row => row.People).SelectMany(person => person.Warnings));

        Paradigm? listed = call.Get(LearningOptions.Adapt) ? trials[0].Trials.Paradigm : null;
        var result = EvaluationResult.Of(comparison, [.. people.Select(person => person.Train[0])], listed) with
        {
            Gaze = requests[0].Stop ? call.EvaluatedGaze() : null,
        };
        EvaluationTable.WriteCsv(csv, result, people[0].Train[0]);
        return call.Terminal.Answer(result, _ => EvaluationTable.Print(call.Terminal, result));
    }

    /// <summary>Those of one run of copy spelling, unless anything is asked that takes a fit or a table.</summary>
    private static CopyResult? RunsOwnFigures(Call call, (string[] Train, string[] Test)[] people)
    {
        Option[] fitting =
        [
            .. TrainingOptions.All, Folds, TrainBlocks, SharedOptions.OffsetStep, SharedOptions.Csv, LearningOptions.Adapt,
            CopyTextEvaluation.Text,
        ];
        return people is [([var file], [])] && !fitting.Any(call.Has) && File.Exists(file)
            && call.Open(file).CopyFigures() is { } run
            ? CopyResult.Of(run)
            : null;
    }

    private static (string[] Train, string[] Test)[] People(Call call)
    {
        string[] files = call.Get(Each) ? call.People(call.Require(Files)) : call.Require(Files);
        string[] tests = call.Get(Each) ? call.People(call.Get(Test) ?? []) : call.Get(Test) ?? [];
        call.EachFileOnce([.. files, .. tests]);
        return !call.Get(Each) ? [(files, tests)]
            : tests.Length == 0 ? [.. files.Select(file => (new[] { file }, tests))]
            : tests.Length == files.Length ? [.. files.Zip(tests, (file, test) => (new[] { file }, new[] { test }))]
            : throw new InputException(
                $"With --each, give a test file for each person. There are {tests.Length} for {files.Length} people.");
    }

    private static (TrialSet, EvaluationPlan?) Read(Call call, string[] train, string[] test)
    {
        TrialSet trials = call.Cut(train);
        var usual = new EvaluationPlan();
        return (trials, usual with
        {
            Folds = call.Get(Folds) ?? usual.Folds,
            TrainBlocks = call.Get(TrainBlocks),
            OffsetStepSeconds = call.Get(SharedOptions.OffsetStep),
            CuedTrials = call.Get(LearningOptions.Adapt) ? call.Get(Cued) ?? 0 : null,
            Test = test.Length > 0 ? call.Cut(test, like: trials) : null,
        });
    }
}
