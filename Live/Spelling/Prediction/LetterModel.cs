namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>How words are spelt, for those that no list has: letter n-grams with Witten-Bell interpolation.</summary>
internal sealed class LetterModel
{
    private const int ContextLetters = 4;

    private readonly Dictionary<string, Tally> _following = [];

    public void Learn(string word)
    {
        string padded = Forecast.EndOfWord + word;
        for (int at = 1; at <= padded.Length;)
        {
            string next = Forecast.FirstOf(padded.AsSpan(at));
            for (int length = 0; length <= Math.Min(at, ContextLetters); length++)
            {
                Tally.In(_following, padded[(at - length)..at]).Add(next, 1);
            }

            at += next.Length;
        }
    }

    /// <summary>The probability of each character after the start of a word.</summary>
    public Tally After(string prefix)
    {
        string padded = Forecast.EndOfWord + prefix;
        var next = new Tally();
        double left = 1;
        for (int length = Math.Min(padded.Length, ContextLetters); length >= 0; length--)
        {
            if (_following.TryGetValue(padded[^length..], out Tally? seen))
            {
                double trust = length == 0 ? 1 : seen.Total / (seen.Total + (2 * seen.Counts.Count));
                next.Add(seen, left * trust / seen.Total);
                left *= 1 - trust;
            }
        }

        return next;
    }

    /// <summary>The probability that a word starts like this.</summary>
    public double ChanceOf(string prefix)
    {
        const double UnseenLetter = 0.001;
        double chance = 1;
        for (int at = 0; at < prefix.Length;)
        {
            string next = Forecast.FirstOf(prefix.AsSpan(at));
            chance *= After(prefix[..at]).Counts.GetValueOrDefault(next, UnseenLetter);
            at += next.Length;
        }

        return chance;
    }
}
