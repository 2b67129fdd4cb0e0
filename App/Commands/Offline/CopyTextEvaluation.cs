using System.CommandLine;
using System.Text.Json.Serialization;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Spelling;
using PhaseBci.Live.Spelling.Measuring;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.App.Commands.Offline;

/// <summary><c>evaluate --copy-text</c>: sentences typed through the speller, with test trials for the looks.</summary>
internal static class CopyTextEvaluation
{
    public static readonly Option<string> Text =
        Typed.Text("--copy-text", "TEXT_FILE", "Type these sentences through the speller, with a test trial for each look.");

    private static readonly Option<double?> Gap = Typed.Number(
        "--gap", "SECONDS", TypingOptions.ShortestGapSeconds, TypingOptions.LongestGapSeconds,
        "With --copy-text: the pause after each selection. [default: 0.5]");

    private static readonly Option<TypistKind?> Typist = Typed.Choice<TypistKind>(
        "--typist",
        "With --copy-text: eyes that are on each key at once, or that linger, glance and come late. [default: ideal]");

    public static Option[] Options { get; } = [Text, Gap, Typist, TypingOptions.LanguageModel, TypingOptions.FixedLayout];

    /// <exception cref="InputException">It is not, but one of its other options is given.</exception>
    public static bool IsAsked(Call call) => call.Has(Text) || (Array.Find(Options, call.Has) is { } idle
        ? throw new InputException($"{idle.Name} has no effect without {Text.Name}. Add that, or leave it out.")
        : false);

    public static int Run(Call call, (TrialSet Trials, EvaluationPlan? Plan)[] people, TrainingRequest[] requests)
    {
        if (requests is not [var request] || call.Has(SharedOptions.Csv))
        {
            throw new InputException(
                $"{Text.Name} takes one decoder and one window, and writes no CSV. Run it for each, with --json.");
        }

        if (Array.Exists(people, person => person.Plan is { CuedTrials: not null, Test: not null }))
        {
            throw new InputException(
                $"With --adapt, {Text.Name} takes no --test. Give all the files first, and count with --cued.");
        }

        // To take searching eyes for still ones would measure no rule that ships.
        TypistKind typist = call.Get(Typist) ?? TypistKind.Ideal;
        request = typist == TypistKind.Searching
            ? request with { Stop = call.GivenStop() ?? request.WindowSeconds is null, Gaze = request.Gaze ?? GazeRule.Moving }
            : request;
        call.WarnOfIdleAccuracy(request.Stop);
        string[] sentences = Sentences.Read(call.Require(Text));
        ILanguageModel? language = call.GivenLanguage();
        var options = new SpellerOptions { FixedLayout = call.Get(TypingOptions.FixedLayout) };
        Result[] each = call.Terminal.WithProgress("Typing", progress => Work.Map(people.Length, Type, progress, call.Stop));
        Result all = each is [var only] ? only : new Result(
            each.Average(one => one.CharsPerMin), each.Average(one => one.SelectionsPerChar), each[0].Characters,
            each.Average(one => one.Accuracy), File: null, each);
        return call.Terminal.Answer(all, _ => call.Terminal.Table(
            ["File", "Characters", "Characters a minute", "Selections a character", "Selections right"],
            each.Append(all).Distinct().Select(Row)));

        Result Type(int person, IProgress<double>? progress)
        {
            (TrialSet trials, EvaluationPlan? plan) = people[person];
            ILooks looks = plan?.CuedTrials is int cued
                ? new FirstLooks(trials, request, cued, call.Stop, typist)
                : new HeldOutLooks(trials, request, plan, progress.Part(0, 0.5), call.Stop, typist);
            call.Terminal.Warn(looks.Warnings);
            var typing = CopyTyping.Of(
                sentences, looks, () => new Speller(trials.Paradigm, language, options: options), request.Seed, call.Stop,
                call.Get(Gap) ?? Performance.GazeShiftSeconds);
            if (looks is FirstLooks { Starts: var starts })
            {
                int run = typing.Selections / starts;
                call.Terminal.Note(
                    $"{trials.Source}: no trial comes twice, so learning began anew every {run} selections or so.");
            }

            return new Result(typing.CharsPerMin, typing.SelectionsPerChar, typing.Characters, typing.Accuracy, trials.Source);
        }
    }

    private static string[] Row(Result one) =>
    [
        one.File ?? "Mean", Wording.Figure(one.Characters, "0"), Wording.Figure(one.CharsPerMin, "0.0"),
        Wording.Figure(one.SelectionsPerChar, "0.00"), Wording.Percent(one.Accuracy),
    ];

    private sealed record Result(
        double CharsPerMin,
        double SelectionsPerChar,
        int Characters,
        double Accuracy,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? File,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<Result>? People = null);
}
