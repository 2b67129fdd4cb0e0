using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.Live.Spelling.Measuring;

/// <summary>What it took to type some sentences right, by someone who takes the shortest way and mends every mistake.</summary>
/// <param name="Characters">Of the sentences.</param>
/// <param name="Selections">Wrong ones and trials without one included.</param>
/// <param name="Mistakes">Selections of another key than was looked at, or of none.</param>
/// <param name="Seconds">With the gap after each selection.</param>
[Experimental("PHASEBCI")]
public sealed record CopyTyping(int Characters, int Selections, int Mistakes, double Seconds)
{
    private const int MostSelectionsPerCharacter = 200;

    public double CharsPerMin => 60 * Characters / Seconds;

    public double SelectionsPerChar => (double)Selections / Characters;

    public double Accuracy => 1 - ((double)Mistakes / Selections);

    /// <summary>Each sentence has a new speller, so none is learnt from.</summary>
    /// <exception cref="InputException">The keys lack a letter, or the decoder errs faster than the typist mends.</exception>
    public static CopyTyping Of(
        IReadOnlyList<string> sentences, ILooks looks, Func<Speller> newSpeller, int seed, CancellationToken cancellation,
        double gapSeconds = Performance.GazeShiftSeconds)
    {
        var random = new Random(seed);
        int selections = 0, mistakes = 0;
        double seconds = 0;
        foreach (string sentence in sentences)
        {
            Speller speller = newSpeller();
            List<DrawnLook> selected = [];
            if (speller.Layout.Untypeable(sentence) is [var missing, ..])
            {
                throw new InputException($"No key of '{looks.Paradigm.Name}' types '{missing}'. Leave that out of the text.");
            }

            for (int spent = 0; speller.Layout.NextKey(sentence) is { } key; spent++)
            {
                cancellation.ThrowIfCancellationRequested();
                if (spent == MostSelectionsPerCharacter * sentence.Length)
                {
                    throw new InputException(
                        $"\"{sentence.Trim()}\" was not typed in {spent} selections, because mistakes come faster than they are "
                        + "mended. Try a longer --window, or another decoder.");
                }

                DrawnLook look = looks.Look(key, random, speller.PriorFor);
                if (look.Selection.Target is { } target)
                {
                    speller.Select(target, look.Evidence, look.Prior);
                    speller.TakenBack.ToList().ForEach(earlier => selected[earlier].Withdraw?.Invoke());
                    selected.Add(look);
                }

                selections++;
                mistakes += look.Selection.Target == key ? 0 : 1;
                seconds += look.Selection.SelectionSeconds + gapSeconds;
            }
        }

        return new CopyTyping(sentences.Sum(sentence => sentence.Length), selections, mistakes, seconds);
    }
}
