using System.Buffers;
using PhaseBci.Live.Spelling.Prediction.Ngrams;

namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>Predicts from n-grams of words, and spells the words that they lack after the pattern of those they have.</summary>
internal sealed class WordModel : ILanguageModel
{
    private const double UnknownWordShare = 0.02;
    private const int WordsToSpellBy = 4000;

    private readonly NgramTable _table;
    private readonly LetterModel _spelling = new();

    public WordModel(NgramTable table)
    {
        _table = table;
        string[] words = table.Tokens;
        for (int word = 0; word < words.Length; word += 1 + (words.Length / WordsToSpellBy))
        {
            if (!NgramTable.IsMark(words[word]))
            {
                _spelling.Learn(words[word]);
            }
        }

        Letters = Words.AlphabetOf(words.Where(word => !NgramTable.IsMark(word)));
    }

    public IReadOnlyList<string> Letters { get; }

    public void Expect(Outlook outlook, double weight)
    {
        Range fitting = Outlook.Starting(_table.Tokens, outlook.Prefix);
        (int first, int count) = fitting.GetOffsetAndLength(_table.Tokens.Length);
        float[] chances = ArrayPool<float>.Shared.Rent(count);
        double ofWords = _table.Chances(_table.History(outlook.Before), first, chances.AsSpan(0, count));
        outlook.Add(_table.Tokens.AsSpan(fitting), chances, weight * (1 - UnknownWordShare) / ofWords);
        ArrayPool<float>.Shared.Return(chances);
        _spelling.Expect(outlook, weight * UnknownWordShare);
    }
}
