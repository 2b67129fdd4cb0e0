using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Cli;
using PhaseBci.Live.Selecting;

namespace PhaseBci.App.Commands.Results;

/// <summary>Selections as rows, on the screen and in CSV.</summary>
internal static class SelectionTable
{
    private const string None = "(none)";

    public static void Print(Terminal terminal, IEnumerable<SelectionReport> selections) => terminal.Table(
        ["Onset", "Selected", "After", "Confidence"],
        selections.Select(s => new[] { Wording.Figure(s.OnsetS, "0.000", " s"), s.Label
            ?? None, Wording.Seconds(s.SelectionS), Wording.Percent(s.Confidence) }));

    /// <summary>One selection of a live run, as it happens.</summary>
    public static string Line(string? label, double selectionSeconds, double confidence, string text = "") =>
        ($"{label ?? None,-14} after {Wording.Figure(selectionSeconds, "0.00", " s")}  "
        + $"{(label is null ? "" : Wording.Figure(100 * confidence, "0", " % sure")),10}   {text}").TrimEnd();

    /// <param name="path">Null writes nothing.</param>
    /// <param name="selections">The rows.</param>
    /// <param name="texts">What had been typed after each, if anything was.</param>
    public static void WriteCsv(string? path, IEnumerable<SelectionReport> selections, IReadOnlyList<string>? texts = null)
    {
        if (path is not null)
        {
            string[] header = ["onset_s", "label", "selection_s", "confidence", .. texts is null ? [] : (string[])["text"]];
            CsvFile.Write(path, header, selections.Select(
                (s, row) => new object?[] { s.OnsetS, s.Label, s.SelectionS, s.Confidence, texts?[row] }.Take(header.Length)));
        }
    }
}
