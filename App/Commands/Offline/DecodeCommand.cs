using System.CommandLine;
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
                ModelOptions.Model, LearningOptions.Adapt, NoSwaps, SharedOptions.Window, SharedOptions.Stop, SharedOptions.Csv,
                .. ReadingOptions.All,
            ]) => Add(Source);

    public override int Run(Call call)
    {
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

        ReplayResult replay = call.Terminal.WithProgress("Decoding", progress => journal.HasTrials
            ? journal.Decode(instead, call.Departures(), progress, call.Stop)
            : Replay.Decode(
                recording.WithoutDiscarded(paradigm).MarkedAs(model!.Paradigm), model, call.Departures(), progress, call.Stop));
        call.Terminal.Warn(replay.Warnings);

        SelectionReport[] selections =
            [.. replay.Selections.Select(selection => SelectionReport.Of(selection, paradigm, recording.StartSeconds))];
        SelectionTable.WriteCsv(csv, selections);
        return call.Terminal.Answer(new { Selections = selections }, _ =>
        {
            SelectionTable.Print(call.Terminal, selections);
            PrintHits(call.Terminal, replay.Selections, recording, paradigm);
        });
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
