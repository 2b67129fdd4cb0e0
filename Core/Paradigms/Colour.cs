using System.Globalization;
using System.Numerics;

namespace PhaseBci.Core.Paradigms;

/// <summary>A colour as a screen's pixel values.</summary>
[Experimental("PHASEBCI")]
public readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    private const float SaturatedRedShare = 0.8f;

    /// <summary>What each primary adds to luminance.</summary>
    public static Vector3 LuminanceWeights { get; } = new(0.2126f, 0.7152f, 0.0722f);

    /// <summary>The light of each primary on an sRGB screen, from 0 to 1.</summary>
    public Vector3 Linear => new(Decoded(Red), Decoded(Green), Decoded(Blue));

    /// <summary>Relative luminance, from 0 for black to 1 for white.</summary>
    public double Luminance => Math.Round(Vector3.Dot(Linear, LuminanceWeights), 6);

    /// <summary>As WCAG and ITU-R BT.1702 define it.</summary>
    public bool IsSaturatedRed => Red > 0 && Linear.X >= SaturatedRedShare * Vector3.Sum(Linear);

    /// <summary>Reads <c>#rrggbb</c> or <c>#rgb</c>; null if the text is neither.</summary>
    public static Colour? Parse(string text)
    {
        string digits = text.Trim().TrimStart('#');
        digits = digits.Length == 3 ? string.Concat(digits.Select(digit => $"{digit}{digit}")) : digits;
        return digits.Length == 6 && digits.All(char.IsAsciiHexDigit) && Convert.FromHexString(digits) is var values
            ? new Colour(values[0], values[1], values[2])
            : null;
    }

    public override string ToString() => string.Create(CultureInfo.InvariantCulture, $"#{Red:x2}{Green:x2}{Blue:x2}");

    private static float Decoded(byte value) =>
        value / 255f is var level && level <= 0.04045f ? level / 12.92f : MathF.Pow((level + 0.055f) / 1.055f, 2.4f);
}
