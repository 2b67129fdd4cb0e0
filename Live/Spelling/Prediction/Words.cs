using System.Globalization;
using System.Text;

namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>Cuts text into words, in any script that puts something between them.</summary>
internal static class Words
{
    public const int Longest = 40;
    public const string Latin = "abcdefghijklmnopqrstuvwxyz";

    private const int MostLetters = 80;

    private static readonly char[] SentenceEnds = ['.', '?', '!', '\n'];
    private static readonly string[] KnownAlphabets =
        [Latin, "άέήίαβγδεζηθικλμνξοπρςστυφχψωϊϋόύώ", "абвгдежзийклмнопрстуфхцчшщьюя"];

    public static bool IsWord(string text) => Of(text) is [{ Length: > 0 } only] && only.Length == text.Length;

    public static IEnumerable<string> Characters(string text) => text.EnumerateRunes().Select(character => character.ToString());

    public static int StartOfLastSentence(ReadOnlySpan<char> text) => text.LastIndexOfAny(SentenceEnds) + 1;

    /// <summary>What <see cref="Of"/> gives for each sentence.</summary>
    public static IEnumerable<List<string>> Sentences(string text)
    {
        string[] sentences = text.Split(SentenceEnds);
        return sentences.Select((sentence, number) => Of(number < sentences.Length - 1 ? sentence + " " : sentence));
    }

    /// <summary>The letters of some words, and the rest of their alphabet if it is a known one, in order.</summary>
    public static string[] AlphabetOf(IEnumerable<string> words)
    {
        int[] counts = new int[char.MaxValue + 1];
        foreach (string word in words)
        {
            foreach (char character in word)
            {
                counts[character]++;
            }
        }

        char[] used =
        [
            .. Enumerable.Range(0, counts.Length)
                .Where(code => counts[code] > 0 && Rune.IsValid(code) && IsLetter(new Rune(code)))
                .OrderByDescending(code => counts[code])
                .Take(MostLetters)
                .Select(code => (char)code),
        ];
        string known = used is [var commonest, ..]
            ? Array.Find(KnownAlphabets, letters => letters.Contains(commonest, StringComparison.Ordinal)) ?? ""
            : Latin;

        // A letter with an accent follows the plain one.
        return
        [
            .. used.Union(known).Select(letter => letter.ToString())
                .OrderBy(letter => letter.Normalize(NormalizationForm.FormD), StringComparer.Ordinal),
        ];
    }

    /// <summary>Letters, and the marks that many scripts write their vowels with.</summary>
    public static bool IsLetter(Rune character) => Rune.IsLetter(character)
        || Rune.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>The words in lower case. The last is the one still being typed, which is empty after a space or a sign.</summary>
    public static List<string> Of(string text)
    {
        List<string> words = [];
        var word = new StringBuilder();
        Span<char> units = stackalloc char[2];
        foreach (Rune character in text.EnumerateRunes())
        {
            if (IsLetter(character))
            {
                word.Append(units[..Rune.ToLowerInvariant(character).EncodeToUtf16(units)]);
            }
            else if (character.Value is '\'' or '’' && word.Length > 0)
            {
                word.Append('\'');
            }
            else if (word.Length > 0)
            {
                words.Add(word.ToString().TrimEnd('\''));
                word.Clear();
            }
        }

        words.Add(word.ToString());
        return words;
    }
}
