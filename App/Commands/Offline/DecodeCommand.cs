using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Inputs;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Selecting;

namespace PhaseBci.App.Commands.Offline;

internal sealed class DecodeCommand : Verb
{
    private static readonly Argument<string> Source = new("FILE") { Description = "A recording." };

    private static readonly Option<bool> NoSwaps =
        Typed.Flag("--no-swaps", "Let --model decide every trial, also those for which the run had another model.");

    public DecodeCommand()
        : base(
            "decode",
            "Replay a recording through the live pipeline. A run's own recording needs no model, and replays each swap.",
            [
                ModelOptions.Model, LearningOptions.Adapt, LearningOptions.WithoutTrials, NoSwaps, SharedOptions.Window,
                SharedOptions.Stop, SharedOptions.Gaze, TrainingOptions.Accuracy, SharedOptions.Csv,
                .. ReadingOptions.All,
            ]) => Add(Source);

    public override int Run(Call call)
    {
        call.RefuseWith(LearningOptions.WithoutTrials, SharedOptions.Window);
        call.RequireMovingIfSelfPaced();
        string? csv = call.NewPath(SharedOptions.Csv);
        Model? model = call.GivenModel();
        Recording recording = call.Open(call.Require(Source), marksLike: model?.Paradigm);
        var journal = new JournalReplay(recording, Decoders.Extra);
        if (model is null && !journal.HasTrials)
        {
            model = call.Get(LearningOptions.Adapt)
                ? call.Untaught(recording.RequireParadigm(), recording.Signal)
                : throw new InputException(
                    $"{recording.Signal.Source} holds no selections of a run to replay. Give a model with --model, which "
                    + "'train' makes, or learn one with --adapt.");
        }

        Paradigm paradigm = recording.Paradigm ?? model!.Paradigm;
        model?.CheckFor(paradigm, call.Get(ModelOptions.Model));
        bool taught = model is not null && journal.Taught(model);
        Model? instead = model is not null && (call.Get(NoSwaps) || !(taught || journal.Used(model))) ? model : null;
        if (taught && instead is null)
        {
            call.Terminal.Note("The run learnt this model, and the replay learns it again. Add --no-swaps to use it as it is.");
        }
        else if (model is not null && instead is null && journal.HasSwaps)
        {
            call.Terminal.Note("The run swapped models, and the replay follows it. Add --no-swaps to use only this one.");
        }

        bool selfPaced = call.Get(LearningOptions.WithoutTrials);
        if (selfPaced && journal.HasTrials
            && !recording.ReadJournal().Any(entry => entry is JournalEntry.Trial { Look: not null }))
        {
            throw new InputException($"The run in {recording.Signal.Source} had breaks in its flicker. Leave out --self-paced.");
        }

        bool stops = selfPaced || (journal.HasTrials
            ? recording.ReadJournal().OfType<JournalEntry.Trial>()
                .Any(trial => trial.Look is not null || (call.GivenStop() ?? instead?.Stop ?? trial.Stop))
            : call.GivenStop() ?? model!.Stop);
        if (!stops && call.Has(TrainingOptions.Accuracy))
        {
            throw new InputException(TrainingOptions.IdleAccuracy);
        }

        Recording marked = recording.WithoutDiscarded(paradigm).MarkedAs(model?.Paradigm ?? paradigm);
        ReplayResult replay = call.Terminal.WithProgress("Decoding", progress =>
            journal.HasTrials ? journal.Decode(instead, call.Departures(), progress, call.Stop)
            : selfPaced ? Replay.DecodeSelfPaced(marked, model!, call.Departures(), progress, call.Stop)
            : Replay.Decode(marked, model!, call.Departures(), progress, call.Stop));
        call.Terminal.Warn(replay.Warnings);
        if (replay.Selections.All(made => made.Target is null) && (model ?? FirstModelOf(recording)) is { } decoding)
        {
            call.Terminal.Warn(SilenceReason.Of(recording, decoding.Channels, call.Stop));
        }

        double startSeconds = recording.StartSeconds;
        SelectionReport[] selections = [.. journal.HasTrials
            ? journal.Describe(replay.Selections, instead).Select(one => SelectionReport.Of(one, paradigm, startSeconds))
            : replay.Selections.Select(one => SelectionReport.Of(one, paradigm, startSeconds))];
        var typing = new ReplayedTyping(recording, replay.Selections);
        if (selfPaced)
        {
            return AnswerWithoutTrials(call, selections, typing, csv);
        }

        // Another model or rule would have been cued otherwise, so the figures are those of the run itself.
        CopyResult? copy = instead is null && recording.CopyFigures() is { } figures ? CopyResult.Of(figures) : null;
        JsonObject answer = copy is null ? [] : JsonSerializer.SerializeToNode(copy, Json.OneLine)!.AsObject();
        answer["selections"] = JsonSerializer.SerializeToNode(selections, Json.OneLine);
        SelectionTable.WriteCsv(csv, selections);
        return call.Terminal.Answer(answer, _ =>
        {
            typing.Print(call.Terminal, SelectionTable.Headings, selections.Select(SelectionTable.Row));
            if (copy is null)
            {
                PrintHits(call.Terminal, replay.Selections, recording.WithCues(), paradigm);
            }
            else
            {
                call.Terminal.Facts(copy.Facts());
            }
        });
    }

    private static Model? FirstModelOf(Recording recording) =>
        recording.ReadJournal().OfType<JournalEntry.StoredModel>().FirstOrDefault() is { } stored
            ? ModelFile.FromBytes(stored.File, $"A model in {recording.Signal.Source}", Decoders.Extra)
            : null;

    private static int AnswerWithoutTrials(Call call, SelectionReport[] selections, ReplayedTyping typing, string? csv)
    {
        var timed = selections
            .Select(one => new { TimeS = Math.Round(one.OnsetS + one.SelectionS, 6), one.Label, one.Confidence })
            .ToArray();
        if (csv is not null)
        {
            CsvFile.Write(
                csv,
                ["time_s", "label", "confidence"],
                timed.Select(one => new object?[] { one.TimeS, one.Label, one.Confidence }));
        }

        return call.Terminal.Answer(new { Selections = timed }, _ => typing.Print(
            call.Terminal,
            ["Time", "Selected", "Confidence"],
            timed.Select(one =>
                new[] { Wording.Figure(one.TimeS, "0.000", " s"), one.Label!, Wording.Percent(one.Confidence) })));
    }

    private static void PrintHits(Terminal terminal, IEnumerable<Selection> selections, Recording recording, Paradigm paradigm)
    {
        bool[] hits =
        [
            .. from selection in selections
               join marker in recording.Events on selection.OnsetSeconds equals marker.Seconds
               let meant = paradigm.GazeOf(marker.Text)?.Target
               where meant is not null
               select meant == selection.Target,
        ];
        if (hits.Length > 0)
        {
            terminal.Line(
                $"Right in {hits.Count(hit => hit)} of {Wording.Count(hits.Length, "trial")} with a known target. "
                + "That is no measure of a model that was trained on them.");
        }
    }
}
