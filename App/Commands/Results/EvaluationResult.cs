using System.Text.Json.Serialization;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Live.Selecting;

namespace PhaseBci.App.Commands.Results;

/// <summary>
/// What <c>evaluate</c> gives. The same shape serves one person, the mean over people, and the whole answer, whose own
/// figures are those of the first decoder and window.
/// </summary>
internal sealed record EvaluationResult(
    string Decoder, double WindowS, double Accuracy, int Trials, double SelectionS, double ItrBitsPerMin,
    IReadOnlyList<IReadOnlyList<int>> Confusion)
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? RestTrials { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public int? FalseSelections { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? File { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<EvaluationResult>? People { get; init; }

    /// <summary>Every decoder and window.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<EvaluationResult>? Results { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<WilcoxonResult>? Wilcoxon { get; init; }

    /// <summary>The mean over the selections that were made, for a decoder that learnt.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Confidence { get; init; }

    /// <summary>Each scored trial in order, for a decoder that learnt.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<ScoredTrial>? Selections { get; init; }

    /// <param name="comparison">What was measured.</param>
    /// <param name="people">A file of each.</param>
    /// <param name="labels">The targets' labels, if each trial is to be listed.</param>
    public static EvaluationResult Of(Comparison comparison, IReadOnlyList<string> people, string[]? labels = null)
    {
        EvaluationResult[] rows = [.. comparison.Rows.Select(row => Of(row.Request.Decoder, row.Pooled, labels) with
        {
            WindowS = row.WindowSeconds,
            Accuracy = row.Accuracy,
            SelectionS = row.SelectionSeconds,
            ItrBitsPerMin = row.ItrBitsPerMinute,
            People = people.Count > 1
                ? [.. row.People.Zip(people, (one, file) => Of(row.Request.Decoder, one, labels) with { File = file })]
                : null,
        })];
        return rows.Length == 1 ? rows[0] : rows[0] with
        {
            Results = rows,
            Wilcoxon = [.. comparison.Tests.Select(test => new WilcoxonResult(
                test.First.Request.Decoder, test.Second.Request.Decoder, test.First.WindowSeconds, test.AccuracyP, test.ItrP))],
        };
    }

    private static EvaluationResult Of(string decoder, Performance test, string[]? labels) =>
        new(decoder, test.WindowSeconds, test.Accuracy, test.Trials, test.SelectionSeconds, test.ItrBitsPerMinute, test.Confusion)
        {
            RestTrials = test.RestTrials > 0 ? test.RestTrials : null,
            FalseSelections = test.RestTrials > 0 ? test.FalseSelections : null,
            Confidence = labels is null ? null : test.Outcomes.Where(outcome => outcome.Selection.Target is not null)
                .Select(outcome => outcome.Selection.Confidence).DefaultIfEmpty().Average(),
            Selections = labels is null ? null : [.. test.Outcomes.Select(outcome => new ScoredTrial(
                outcome.Gaze.Target is int truth ? labels[truth] : null,
                outcome.Selection.Target is int selected ? labels[selected] : null,
                Math.Round(outcome.Selection.SelectionSeconds, SelectionReport.Digits),
                Math.Round(outcome.Selection.Confidence, SelectionReport.Digits)))],
        };
}

/// <summary>The truth is null for a rest trial, and the label for no selection.</summary>
internal sealed record ScoredTrial(string? Truth, string? Label, double SelectionS, double Confidence);

internal sealed record WilcoxonResult(string First, string Second, double WindowS, double AccuracyP, double ItrP);
