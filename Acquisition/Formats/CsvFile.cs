using System.Globalization;

namespace PhaseBci.Acquisition.Formats;

/// <summary>Writes results for spreadsheets and scripts, such that no text can be run as a formula.</summary>
[Experimental("PHASEBCI")]
public static class CsvFile
{
    /// <summary>Writes a new UTF-8 file. A cell is a text, a number, or null for nothing.</summary>
    /// <exception cref="Core.InputException">The file exists already, or cannot be written.</exception>
    public static void Write(string path, IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows) =>
        NewFile.WriteLines(path, rows.Prepend(header).Select(row => string.Join(',', row.Select(Cell))));

    /// <summary>Puts an apostrophe, which spreadsheets take for "this is text", before whatever they would calculate.</summary>
    public static string Defused(string text) =>
        text is ['\t' or '\r' or '\n', ..] || text.TrimStart() is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠', ..]
            ? $"'{text}"
            : text;

    public static string Quoted(string text) => $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private static string Cell(object? value) => value switch
    {
        null => "",
        double number when !double.IsFinite(number) => "",
        bool flag => flag ? "true" : "false",
        IFormattable number and not char => number.ToString(null, CultureInfo.InvariantCulture),
        _ => Text($"{value}"),
    };

    // Where the list separator is a semicolon or a tab, a spreadsheet starts a new cell after one, quotes or not.
    private static string Text(string text)
    {
        string safe = string.Join(';', text.Split(';').Select(part => string.Join('\t', part.Split('\t').Select(Defused))));
        return safe.Any(letter => letter is ',' or ';' or '"' or < ' ') || safe != safe.Trim() ? Quoted(safe) : safe;
    }
}
