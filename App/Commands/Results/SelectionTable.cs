using PhaseBci.Acquisition.Formats;
using PhaseBci.Live.Selecting;

namespace PhaseBci.App.Commands.Results;

/// <summary>Selections as rows, on the screen and in CSV.</summary>
internal static class SelectionTable
{
    private const string None = "(none)";

    public static string[] Headings => ["Onset", "Selected", "After", "Confidence"];

    public static string[] Row(SelectionReport one) =>
    [
        Wording.Figure(one.OnsetS, "0.000", " s"), one.Label ?? None, Wording.Seconds(one.SelectionS),
        Wording.Percent(one.Confidence),
    ];

    /// <summary>One selection of a live run, as it happens.</summary>
    public static string Line(string? label, double selectionSeconds, double confidence, string text = "") =>
        ($"{label ?? None,-14} after {Wording.Figure(selectionSeconds, "0.00", " s")}  "
        + $"{(label is null ? "" : Wording.Figure(100 * confidence, "0", " % sure")),10}   {text}").TrimEnd();

    /// <summary>The columns that only a run knows come last, and only where it does.</summary>
    /// <param name="path">Null writes nothing.</param>
    /// <param name="selections">The rows.</param>
    /// <param name="withText">Whether something was typed.</param>
    public static void WriteCsv(string? path, IReadOnlyList<SelectionReport> selections, bool withText = false)
    {
        (string Name, Func<SelectionReport, object?> Cell, bool IsKnown)[] all =
        [
            ("onset_s", one => one.OnsetS, true),
            ("label", one => one.Label, true),
            ("selection_s", one => one.SelectionS, true),
            ("confidence", one => one.Confidence, true),
            ("text", one => one.Text, withText),
            ("cue", one => one.Cue, selections.Any(one => one.Cue is not null)),
            ("model", one => one.Model, selections.Any(one => one.Model is not null)),
        ];
        var columns = Array.FindAll(all, column => column.IsKnown);
        if (path is not null)
        {
            CsvFile.Write(
                path,
                [.. columns.Select(column => column.Name)],
                selections.Select(one => columns.Select(column => column.Cell(one))));
        }
    }
}
