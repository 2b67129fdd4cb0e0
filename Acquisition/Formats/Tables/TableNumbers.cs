using System.Globalization;
using System.Text.RegularExpressions;

namespace PhaseBci.Acquisition.Formats.Tables;

/// <summary>Numbers as spreadsheets write them. Only the likes of 1.234 need to know the table's decimal mark.</summary>
internal static partial class TableNumbers
{
    private const int LongestNumber = 400;

    private static readonly NumberFormatInfo Comma = new() { NumberDecimalSeparator = ",", NumberGroupSeparator = "." };

    public static bool TryParse(ReadOnlySpan<char> cell, char decimalMark, out double number)
    {
        if (cell is [] or [.., '.' or ','] or { Length: > LongestNumber })
        {
            // A mark at the end is a separator, unless it is NumPy's way of writing 12.0.
            return TryParseAs(cell is [_, .., '.'] ? cell : [], '.', out number);
        }

        return TryParseAs(cell, decimalMark, out number)
            || TryParseGrouped(cell, decimalMark, out number)
            || TryParseGrouped(cell, decimalMark == '.' ? ',' : '.', out number)
            || (Missing().IsMatch(cell) && double.IsNaN(number = double.NaN));
    }

    /// <summary>A time of day in seconds, with its date unless that could have the day or the month first.</summary>
    public static bool TryParseClock(ReadOnlySpan<char> cell, out double seconds)
    {
        const DateTimeStyles Styles = DateTimeStyles.NoCurrentDateDefault | DateTimeStyles.AdjustToUniversal;
        if (!cell.Contains(':'))
        {
            seconds = double.NaN;
            return false;
        }

        string text = CommaInSeconds().Replace(LocalDate().Replace(cell.ToString(), ""), ".");
        bool parsed = DateTime.TryParse(text, CultureInfo.InvariantCulture, Styles, out DateTime time);
        seconds = parsed ? (time.Year == 1 ? time.TimeOfDay : time - DateTime.UnixEpoch).TotalSeconds : double.NaN;
        return parsed;
    }

    /// <summary>The decimal mark that the cells prove; null where commas could be either.</summary>
    public static char? FindDecimalMark(IEnumerable<string> cells, char separator)
    {
        int points = 0;
        int commas = 0;
        int doubtfulCommas = 0;
        foreach (string cell in cells.Where(cell => cell.AsSpan().ContainsAny('.', ',')))
        {
            bool point = TryParseGrouped(cell, '.', out _);
            bool comma = TryParseGrouped(cell, ',', out _);
            points += point && !comma ? 1 : 0;
            commas += comma && !point ? 1 : 0;
            doubtfulCommas += point && comma && cell.Contains(',', StringComparison.Ordinal) ? 1 : 0;
        }

        // Semicolons separate only where the comma is taken.
        return commas > points ? ',' : points > 0 || doubtfulCommas == 0 ? '.' : separator == ';' ? ',' : null;
    }

    private static bool TryParseAs(ReadOnlySpan<char> cell, char decimalMark, out double number) =>
        double.TryParse(cell, NumberStyles.Float, decimalMark == ',' ? Comma : NumberFormatInfo.InvariantInfo, out number);

    private static bool TryParseGrouped(ReadOnlySpan<char> cell, char decimalMark, out double number)
    {
        int groupedLength = 0;
        foreach (ValueMatch groups in (decimalMark == ',' ? GroupsBeforeComma() : GroupsBeforePoint()).EnumerateMatches(cell))
        {
            groupedLength = groups.Length;
        }

        Span<char> plain = stackalloc char[LongestNumber];
        int length = 0;
        for (int i = 0; i < cell.Length && length < plain.Length; i++)
        {
            char letter = cell[i] is '\u2212' or '\u2013' ? '-' : cell[i];
            if (i >= groupedLength || letter == '-' || char.IsAsciiDigit(letter))
            {
                plain[length++] = letter;
            }
        }

        return TryParseAs(plain[..length], decimalMark, out number);
    }

    [GeneratedRegex(@"^[-+\u2212\u2013]?[1-9][0-9]{0,2}([,'\u2019\u00A0\u202F ][0-9]{3})+(?=\.|$)")]
    private static partial Regex GroupsBeforePoint();

    [GeneratedRegex(@"^[-+\u2212\u2013]?[1-9][0-9]{0,2}([.'\u2019\u00A0\u202F ][0-9]{3})+(?=,|$)")]
    private static partial Regex GroupsBeforeComma();

    [GeneratedRegex("^[0-9]{1,2}[./-][0-9]{1,2}[./-][0-9]{2,4},?[ T]+")]
    private static partial Regex LocalDate();

    [GeneratedRegex("(?<=:[0-9]{2}),(?=[0-9])")]
    private static partial Regex CommaInSeconds();

    [GeneratedRegex(@"^([-+]?(inf|nan|∞)|n/?a|null|none|#[a-z/0]+[!?]?)$", ColumnName.AnyCase)]
    private static partial Regex Missing();
}
