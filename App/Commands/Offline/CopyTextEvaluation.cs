using System.CommandLine;
using System.Text.Json.Serialization;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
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

    public static Option[] Options { get; } = [Text, TypingOptions.LanguageModel, TypingOptions.FixedLayout];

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
            var looks = new HeldOutLooks(trials, request, plan, progress.Part(0, 0.5), call.Stop);
            call.Terminal.Warn(looks.Warnings);
            var typing = CopyTyping.Of(
                sentences, looks, () => new Speller(trials.Paradigm, language, options: options), request.Seed, call.Stop);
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
