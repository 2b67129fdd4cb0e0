using System.Globalization;
using System.Text;

namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>Cuts text into words, in any script that puts something between them.</summary>
internal static class Words
{
    /// <summary>Letters, and the marks that many scripts write their vowels with.</summary>
    public static bool IsLetter(Rune character) => Rune.IsLetter(character)
        || Rune.GetUnicodeCategory(character) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;

    /// <summary>The words in lower case. The last is the one still being typed, which is empty after a space or a sign.</summary>
    public static List<string> Of(string text)
    {
        List<string> words = [];
        var word = new StringBuilder();
        foreach (Rune character in text.EnumerateRunes())
        {
            if (IsLetter(character))
            {
                word.Append(Rune.ToLowerInvariant(character).ToString());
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
