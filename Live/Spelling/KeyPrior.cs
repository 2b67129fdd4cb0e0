using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Spelling;

/// <summary>Turns a forecast of the text into a probability for each target.</summary>
internal static class KeyPrior
{
    /// <summary>
    /// Spread evenly over all keys, so that the least likely one needs only a little more evidence than the rest.
    /// </summary>
    public const double EvenShare = 0.12;

    private const double BackShare = 0.08;

    // People overlook a suggestion now and then, and type on.
    private const double SuggestionUptake = 0.85;

    public static double[] Of(IReadOnlyList<Navigator.Way> ways, Forecast forecast, int targets)
    {
        Suggestion[] offered =
        [
            .. ways.Select(way => way.Entry).OfType<Entry.Suggestion>().Select(entry => forecast.Suggestions[entry.Rank]),
        ];
        HashSet<Entry> entries = [.. ways.Select(way => way.Entry)];
        double Chance(Entry entry) => entry switch
        {
            Entry.Suggestion(var rank) => SuggestionUptake * forecast.Suggestions[rank].Probability,
            Entry.Symbol(var text) => SymbolChance(text, forecast, offered, entries),
            Entry.Command(KeyAction.Backspace) => 0.04,
            Entry.Command(KeyAction.Undo) => 0.015,
            _ => 0.003,
        };

        (Navigator.Way Way, double Chance)[] chances = [.. ways.Select(way => (way, Chance(way.Entry)))];
        double onward = chances.Where(one => !one.Way.GoesBack).Sum(one => one.Chance);
        double back = chances.Where(one => one.Way.GoesBack).Sum(one => one.Chance);
        double[] prior = new double[targets];
        foreach ((Navigator.Way way, double chance) in chances)
        {
            prior[way.Target] += way.GoesBack ? BackShare * chance / back : (1 - BackShare) * chance / onward;
        }

        double total = prior.Sum();
        return [.. prior.Select(share => total > 0 ? ((1 - EvenShare) * share / total) + (EvenShare / targets) : 1.0 / targets)];
    }

    private static double SymbolChance(string symbol, Forecast forecast, Suggestion[] offered, HashSet<Entry> entries)
    {
        const double RareSign = 0.0005;
        string small = symbol.ToLowerInvariant();
        double share = symbol switch
        {
            " " => 0.86,
            "." or "," => 0.05,
            "?" or "!" => 0.01,
            _ => 0,
        };
        if (share > 0)
        {
            return RareSign + (share * Untaken(Forecast.EndOfWord));
        }

        bool isCapitalOfAnother = small != symbol && entries.Contains(new Entry.Symbol(small));
        return RareSign + ((isCapitalOfAnother ? 0.03 : 1) * Untaken(small));

        double Untaken(string next) => forecast.Next.GetValueOrDefault(next)
            - (SuggestionUptake * offered.Where(word => Forecast.FirstOf(word.Rest) == next).Sum(word => word.Probability));
    }
}
