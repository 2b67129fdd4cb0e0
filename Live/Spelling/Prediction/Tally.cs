using System.Runtime.InteropServices;

namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>How often each of some texts has been seen.</summary>
[Experimental("PHASEBCI")]
public sealed class Tally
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

    public void Add(Tally other, double factor)
    {
        foreach ((string text, double count) in other._counts)
        {
            Add(text, factor * count);
        }
    }
}
