using PhaseBci.Core.Paradigms;

namespace PhaseBci.Decoding.Families.Reconvolution;

/// <summary>What in a code is taken to evoke a response of its own.</summary>
internal enum EventScheme
{
    /// <summary>A flash, with a response for each length.</summary>
    Duration,

    /// <summary>A rise of light, and a fall.</summary>
    Edges,
}

/// <summary>Each target's code as events of a few kinds. The last kind is the onset of the trial.</summary>
internal sealed class CodeEvents
{
    // Flashes that are longer still are rare, and share the last response.
    private const int MostDurations = 6;

    private readonly (int Bit, int Kind)[][] _events;

    /// <param name="paradigm">All of its targets have codes.</param>
    /// <param name="scheme">What counts as an event.</param>
    /// <param name="seconds">How far from the onset they are needed.</param>
    public CodeEvents(Paradigm paradigm, EventScheme scheme, double seconds)
    {
        bool reverses = paradigm.Waveform == Waveform.Reversal;
        int bits = (int)Math.Ceiling(seconds * paradigm.CodeHz!.Value);
        (int Start, int Length)[][] flashes = [.. paradigm.Targets.Select(target => Flashes(target.Code!.Bits, bits).ToArray())];
        int[] lengths = [.. flashes.SelectMany(own => own).Select(flash => flash.Length).Distinct().Order().Take(MostDurations)];
        Kinds = 1 + (reverses ? 1 : scheme == EventScheme.Edges ? 2 : lengths.Length);
        _events = [.. flashes.Select(own => own.SelectMany(EventsOf).Prepend((0, Kinds - 1)).ToArray())];

        (int Bit, int Kind)[] EventsOf((int Start, int Length) flash) => reverses || scheme == EventScheme.Edges
            ? [(flash.Start, 0), (flash.Start + flash.Length, reverses ? 0 : 1)]
            : [(flash.Start, Array.FindLastIndex(lengths, length => length <= flash.Length))];
    }

    public int Kinds { get; }

    /// <summary>In the order of time.</summary>
    public ReadOnlySpan<(int Bit, int Kind)> Of(int target) => _events[target];

    // A flash may run on from the end of the code into its repetition.
    private static IEnumerable<(int Start, int Length)> Flashes(string code, int bits)
    {
        for (int bit = 0; bit < bits; bit++)
        {
            int start = bit;
            while (code[bit % code.Length] == '1')
            {
                bit++;
            }

            if (bit > start)
            {
                yield return (start, bit - start);
            }
        }
    }
}
