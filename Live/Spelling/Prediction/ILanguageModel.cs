namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>Says how likely each word is to be the one that is being typed. All its text is in lower case.</summary>
[Experimental("PHASEBCI")]
public interface ILanguageModel
{
    /// <summary>The alphabet of its language, in order.</summary>
    IReadOnlyList<string> Letters { get; }

    /// <summary>Adds the probability of each word that fits the outlook's prefix, times <paramref name="weight"/>.</summary>
    void Expect(Outlook outlook, double weight);
}
