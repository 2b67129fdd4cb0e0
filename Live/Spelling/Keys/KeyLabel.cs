using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Spelling.Keys;

/// <summary>What is written on a key.</summary>
internal static class KeyLabel
{
    private const int LongestListedRun = 3;

    /// <param name="entry">What the key holds; null for the key that moves on to the next entry.</param>
    /// <param name="forecast">The suggestions of the moment.</param>
    public static string Of(Entry? entry, Forecast? forecast) => entry switch
    {
        null => "next",
        Entry.Symbol(" ") => "space",
        Entry.Symbol(var text) => text,
        Entry.Command(var action) => action.ToString().ToLowerInvariant(),
        Entry.Suggestion(var rank) => forecast?.Suggestions.ElementAtOrDefault(rank)?.Word ?? "",
        Entry.Custom(var key) => key.Label,
        Entry.Page(_, { } name) => name,
        Entry.Page page => string.Join(' ', Shortened([.. Contents(page)], forecast).Where(label => label.Length > 0)),
        _ => entry == Entry.Back ? "back" : "",
    };

    private static IEnumerable<Entry> Contents(Entry entry) => entry is Entry.Page(var entries, null)
        ? entries.Where(inner => inner != Entry.Back && inner != Entry.Blank).SelectMany(Contents)
        : [entry];

    /// <summary>Writes a long run of successive letters or digits as its two ends.</summary>
    private static IEnumerable<string> Shortened(Entry[] entries, Forecast? forecast)
    {
        for (int first = 0; first < entries.Length; first++)
        {
            int last = first;
            while (last + 1 < entries.Length && Follows(entries[last], entries[last + 1]))
            {
                last++;
            }

            bool isRange = last - first >= LongestListedRun;
            string label = Of(entries[first], forecast);

            // Without the comma, a suggested "a" could not be told from the letter.
            bool isWord = entries[first] is Entry.Suggestion && label.Length > 0 && first < entries.Length - 1;
            yield return isRange ? $"{label}-{Of(entries[last], forecast)}" : isWord ? $"{label}," : label;
            first = isRange ? last : first;
        }
    }

    private static bool Follows(Entry before, Entry after) =>
        (before, after) is (Entry.Symbol([var one]), Entry.Symbol([var next])) && char.IsLetterOrDigit(one) && next == one + 1;
}
