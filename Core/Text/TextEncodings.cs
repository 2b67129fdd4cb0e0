using System.Text;
using System.Text.Unicode;

namespace PhaseBci.Core.Text;

/// <summary>
/// The one place where bytes that people saved become text. A byte-order mark decides; else it is UTF-16 if it looks so; else
/// UTF-8, in which any byte that is no UTF-8 is read as Windows-1252.
/// </summary>
[Experimental("PHASEBCI")]
public static class TextEncodings
{
    private static readonly Encoding Utf8OrWestern = Encoding.GetEncoding(
        "utf-8", EncoderFallback.ReplacementFallback, new WesternFallback());

    private static readonly Encoding[] Marked =
        [Encoding.UTF32, Utf8OrWestern, Encoding.Unicode, Encoding.BigEndianUnicode];

    /// <summary>The encoding of a text that starts with these bytes. It leaves a byte-order mark in the text.</summary>
    public static Encoding Detect(ReadOnlySpan<byte> start)
    {
        foreach (Encoding encoding in Marked)
        {
            if (start.StartsWith(encoding.Preamble))
            {
                return encoding;
            }
        }

        return UnmarkedUtf16(start) ?? Utf8OrWestern;
    }

    /// <summary>A whole file's text, with every line ending in a line feed.</summary>
    public static string DecodeFile(ReadOnlySpan<byte> bytes) => Detect(bytes).GetString(bytes)
        .TrimStart('\uFEFF')
        .TrimEnd('\u001A', '\0')
        .Replace("\r\n", "\n", StringComparison.Ordinal)
        .Replace('\r', '\n');

    /// <summary>A padded text field of a binary file.</summary>
    public static string DecodeField(ReadOnlySpan<byte> bytes) =>
        Utf8OrWestern.GetString(bytes.IndexOf((byte)0) is >= 0 and var end ? bytes[..end] : bytes).Trim();

    /// <summary>Joins accents to their letters, which macOS keeps apart, so that texts that look equal are equal.</summary>
    public static string Composed(string text) =>
        Ascii.IsValid(text) ? text : string.Concat(text.EnumerateRunes()).Replace('\uFFFE', '\uFFFD').Normalize();

    /// <summary>
    /// The first line, comments aside, that is in a code page of another script, such as Cyrillic or Japanese; else null. Which
    /// one cannot be told, but Western words never have three bytes in a row that are neither ASCII nor UTF-8.
    /// </summary>
    public static int? FindForeignLine(ReadOnlySpan<byte> bytes)
    {
        ReadOnlySpan<byte> rest = Detect(bytes) == Utf8OrWestern ? bytes : [];
        while (rest.IndexOfAnyInRange<byte>(128, 255) is >= 0 and var start
            && rest[start..].IndexOfAnyInRange<byte>(0, 127) is >= 0 and var length)
        {
            ReadOnlySpan<byte> before = bytes[..(bytes.Length - rest.Length + start)];
            if (length >= 3 && !Utf8.IsValid(rest.Slice(start, length))
                && !before[(before.LastIndexOfAny("\r\n"u8) + 1)..].Contains((byte)'#'))
            {
                return 1 + Math.Max(before.Count((byte)'\n'), before.Count((byte)'\r'));
            }

            rest = rest[(start + length)..];
        }

        return null;
    }

    // Digits, separators and Latin letters have a zero in the same half of every pair.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> start)
    {
        int pairs = Math.Min(start.Length / 2, 512);
        int little = 0;
        int big = 0;
        for (int i = 0; i < 2 * pairs; i += 2)
        {
            little += start[i] != 0 && start[i + 1] == 0 ? 1 : 0;
            big += start[i] == 0 && start[i + 1] != 0 ? 1 : 0;
        }

        return 2 * little > pairs ? Encoding.Unicode : 2 * big > pairs ? Encoding.BigEndianUnicode : null;
    }
}
