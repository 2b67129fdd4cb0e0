namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>
/// Predicts words from how often they occur, alone and after the word before, and unknown words from their letters.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class LanguageModel
{
    // Each source is worth so many words of running text at most, so that a whole book cannot drown what the subject types.
    private const double WordListWorth = 2000;
    private const double TextWorth = 6000;
    private const double TypedWordWorth = 3;

    private const double UnknownWordShare = 0.15;
    private const int LongestWord = 40;
    private const int RecentCharacters = 4000;

    private readonly Tally _words = new();
    private readonly Dictionary<string, Tally> _following = [];
    private readonly LetterModel _letters = new();

    /// <summary>Learns words that are listed in order of frequency, which falls off by Zipf's law.</summary>
    public void LearnRanked(IReadOnlyList<string> words)
    {
        double total = words.Select((_, rank) => Zipf(rank)).Sum();
        foreach ((int rank, string word) in words.Index())
        {
            Count(word, WordListWorth * Zipf(rank) / total);
        }

        static double Zipf(int rank) => 1 / (rank + 2.7);
    }

    /// <summary>Learns from running text that someone else wrote.</summary>
    public void LearnText(string text)
    {
        List<string> words = Words.Of(text + " ");
        Learn(words, Math.Min(1, TextWorth / words.Count), 1);
    }

    /// <summary>Learns from what this subject has typed.</summary>
    public void LearnTyped(string text) => Learn(Words.Of(text + " "), TypedWordWorth, TypedWordWorth);

    /// <summary>What follows <paramref name="text"/>, whose own words count as typed by the subject.</summary>
    public Forecast Predict(string text)
    {
        List<string> recent = Words.Of(text[Math.Max(0, text.Length - RecentCharacters)..]);
        string prefix = recent[^1];
        if (prefix.Length > LongestWord)
        {
            return new Forecast([], _letters.After(prefix).Counts);
        }

        Tally known = KnownWords(recent);
        double unknown = UnknownWordShare * _letters.ChanceOf(prefix);
        double total = known.Total + unknown;
        var next = new Tally();
        next.Add(_letters.After(prefix), unknown / total);
        foreach ((string word, double chance) in known.Counts)
        {
            next.Add(Forecast.FirstOf(word.AsSpan(prefix.Length)), chance / total);
        }

        // A suggestion saves as many selections as it has letters left, so a complete word is not worth a key.
        IEnumerable<Suggestion> suggestions = known.Counts
            .Where(word => word.Key.Length > prefix.Length)
            .OrderByDescending(word => word.Value * Math.Sqrt(word.Key.Length - prefix.Length))
            .Take(Forecast.MostSuggestions)
            .Select(word => new Suggestion(word.Key, word.Key[prefix.Length..], word.Value / total));
        return new Forecast([.. suggestions], next.Counts);
    }

    /// <summary>The probability of each known word that starts like the last of <paramref name="recent"/>.</summary>
    private Tally KnownWords(List<string> recent)
    {
        string prefix = recent[^1];
        string before = recent.Count > 1 ? recent[^2] : "";
        var typed = new Tally();
        var following = new Tally();
        following.Add(_following.GetValueOrDefault(before), 1);
        for (int at = 0; at < recent.Count - 1; at++)
        {
            typed.Add(recent[at], TypedWordWorth);
            if (at > 0 && recent[at - 1] == before)
            {
                following.Add(recent[at], TypedWordWorth);
            }
        }

        double pairs = following.Total + (3 * TypedWordWorth * following.Counts.Count) + 1;
        double alone = (1 - UnknownWordShare) * (1 - (following.Total / pairs)) / (_words.Total + typed.Total + 1);
        var known = new Tally();
        known.Add(_words, alone, prefix);
        known.Add(typed, alone, prefix);
        known.Add(following, (1 - UnknownWordShare) / pairs, prefix);
        return known;
    }

    private void Learn(List<string> words, double wordWorth, double pairWorth)
    {
        string before = "";
        foreach (string word in words.Where(word => word.Length is > 0 and <= LongestWord))
        {
            Count(word, wordWorth);
            Tally.In(_following, before).Add(word, pairWorth);
            before = word;
        }
    }

    private void Count(string word, double worth)
    {
        if (!_words.Counts.ContainsKey(word))
        {
            _letters.Learn(word);
        }

        _words.Add(word, worth);
    }
}
