using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Formats.Bids;

/// <summary>A <c>.tsv</c> file of a BIDS set: a row of column names, and a row for each item.</summary>
internal sealed class BidsTable
{
    private const int MostBytes = 64 << 20;

    private readonly string _path;
    private readonly (int Line, string[] Cells)[] _rows;

    public BidsTable(string path)
    {
        using var file = new InputFile(path);
        _path = path;
        (int Line, string[] Cells)[] rows =
        [
            .. file.ReadText(MostBytes, "a table of BIDS").Split('\n').Index()
                .Where(line => !string.IsNullOrWhiteSpace(line.Item))
                .Select(line => (line.Index + 1, line.Item.Split('\t').Select(Plain).ToArray())),
        ];
        Columns = rows is [var first, ..] ? first.Cells : [];
        _rows = [.. rows.Skip(1)];
    }

    public string[] Columns { get; }

    /// <summary>Each row's cell, which is empty for <c>n/a</c>; null if there is no such column.</summary>
    public string[]? Find(string column) =>
        Array.FindIndex(Columns, name => name.Equals(column, StringComparison.OrdinalIgnoreCase)) is >= 0 and var index
            ? [.. _rows.Select(row => row.Cells.ElementAtOrDefault(index) ?? "")]
            : null;

    public string[] Require(string column) => Find(column) ?? throw new InputException(
        $"{_path} has no column '{column}'. Its first line must name the columns, with a tab between them.");

    public double?[] RequireNumbers(string column) =>
    [
        .. Require(column).Zip(_rows, (cell, row) => cell.Length == 0 ? (double?)null : HeaderNumber.Parse(cell)
            ?? throw new InputException($"{_path}, line {row.Line}: the {column} '{Listing.Short(cell)}' is no number. Fix it.")),
    ];

    /// <summary>Takes off the quotes, and the apostrophe that keeps a spreadsheet from running a text.</summary>
    private static string Plain(string cell)
    {
        string text = cell.Trim();
        text = text is ['"', .. var quoted, '"'] ? quoted.Replace("\"\"", "\"", StringComparison.Ordinal) : text;
        return text is ['\'', .. var rest] && CsvFile.Defused(rest) == text ? rest
            : text.Equals(BidsSidecars.None, StringComparison.OrdinalIgnoreCase) ? ""
            : text;
    }
}
