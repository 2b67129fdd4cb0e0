using System.Numerics;

namespace PhaseBci.Core.Paradigms;

/// <summary>The two colours between which targets flicker. Neither is a saturated red, and so no mixture of them is.</summary>
[Experimental("PHASEBCI")]
public sealed record FlickerColours
{
    /// <summary>Takes colours written as <c>#rrggbb</c>.</summary>
    /// <exception cref="InputException">One is no colour or a saturated red, or the two are the same.</exception>
    public FlickerColours(string dark, string lit)
    {
        Dark = Read(dark);
        Lit = Read(lit);
        if (Dark == Lit)
        {
            throw new InputException($"Both colours are {Lit}, so nothing would flicker. Change one of them.");
        }
    }

    public static FlickerColours BlackAndWhite { get; } = new("#000000", "#ffffff");

    public Colour Dark { get; }

    public Colour Lit { get; }

    /// <summary>Michelson contrast, summed over the primaries so that a change of hue counts; 1 for black and white.</summary>
    public double Contrast =>
        Vector3.Dot(Vector3.Abs(Lit.Linear - Dark.Linear), Colour.LuminanceWeights)
        / Vector3.Dot(Lit.Linear + Dark.Linear, Colour.LuminanceWeights);

    /// <summary>Relative luminance at a mixture, from 0 for the dark colour to 1 for the lit one.</summary>
    public double LuminanceAt(double share) => double.Lerp(Dark.Luminance, Lit.Luminance, share);

    public override string ToString() => $"{Dark} and {Lit}";

    private static Colour Read(string text) => Colour.Parse(text) switch
    {
        null => throw new InputException($"'{text}' is no colour. Write its red, green and blue like \"#80c0a0\"."),
        { IsSaturatedRed: true } red => throw new InputException(
            $"{red} is a saturated red, whose flicker is especially likely to cause a seizure. Add green or blue to it."),
        { } colour => colour,
    };
}
