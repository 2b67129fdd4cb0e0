using System.Globalization;

namespace PhaseBci.Live.Spelling.Keys;

/// <summary>What single keys can type, on whatever page they are.</summary>
internal sealed class Alphabet(IEnumerable<Key> keys)
{
    private readonly string[] _longestFirst =
    [
        .. keys.SelectMany(key => key.LeadsTo)
            .Where(route => route is { Action: KeyAction.Type, Types.Length: > 0 })
            .Select(route => route.Types)
            .OrderByDescending(typed => typed.Length),
    ];

    /// <summary>Cuts a text into what keys type, and names the characters that had to be left out.</summary>
    public (List<string> Keys, List<string> Missing) Spell(string text)
    {
        List<string> found = [];
        List<string> missing = [];
        for (int at = 0; at < text.Length;)
        {
            ReadOnlySpan<char> rest = text.AsSpan(at);
            string? key = Match(rest, StringComparison.Ordinal) ?? Match(rest, StringComparison.OrdinalIgnoreCase);
            string part = key ?? StringInfo.GetNextTextElement(text, at);
            (key is null ? missing : found).Add(part);
            at += part.Length;
        }

        return (found, missing);
    }

    private string? Match(ReadOnlySpan<char> rest, StringComparison comparison)
    {
        foreach (string typed in _longestFirst)
        {
            if (rest.StartsWith(typed, comparison))
            {
                return typed;
            }
        }

        return null;
    }
}
