using System.Runtime.InteropServices;

namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>How often each of some texts has been seen.</summary>
internal sealed class Tally
{
    private readonly Dictionary<string, double> _counts = [];

    public IReadOnlyDictionary<string, double> Counts => _counts;

    public double Total { get; private set; }

    public static Tally In(Dictionary<string, Tally> tallies, string context) =>
        CollectionsMarshal.GetValueRefOrAddDefault(tallies, context, out _) ??= new Tally();

    public void Add(string text, double count)
    {
        CollectionsMarshal.GetValueRefOrAddDefault(_counts, text, out _) += count;
        Total += count;
    }

    /// <summary>Adds another tally's counts of the texts that start with <paramref name="prefix"/>.</summary>
    public void Add(Tally? other, double factor, string prefix = "")
    {
        foreach ((string text, double count) in other?._counts ?? [])
        {
            if (text.StartsWith(prefix, StringComparison.Ordinal))
            {
                Add(text, factor * count);
            }
        }
    }
}
