namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>What is likely to be typed next.</summary>
/// <param name="Suggestions">The words worth offering, best first.</param>
/// <param name="Next">The probability of each next character in lower case, and of <see cref="EndOfWord"/>.</param>
[Experimental("PHASEBCI")]
public sealed record Forecast(IReadOnlyList<Suggestion> Suggestions, IReadOnlyDictionary<string, double> Next)
{
    public const string EndOfWord = " ";
    public const int MostSuggestions = 9;

    /// <summary>The character that comes next, in lower case, given what remains of a word.</summary>
    public static string FirstOf(ReadOnlySpan<char> rest) =>
        rest.IsEmpty
            ? EndOfWord
            : rest[..(rest.Length > 1 && char.IsHighSurrogate(rest[0]) ? 2 : 1)].ToString().ToLowerInvariant();

    public Forecast InCapitals() => this with
    {
        Suggestions =
            [.. Suggestions.Select(one => one with { Word = one.Word.ToUpperInvariant(), Rest = one.Rest.ToUpperInvariant() })],
    };
}

/// <param name="Word">The whole word.</param>
/// <param name="Rest">The part of it that has not been typed yet.</param>
/// <param name="Probability">That it is the word being typed.</param>
[Experimental("PHASEBCI")]
public sealed record Suggestion(string Word, string Rest, double Probability);
