using System.Numerics;

namespace PhaseBci.Decoding.Filters;

/// <summary>
/// Designs cascades of biquads by the bilinear transform. With no ripple a filter is a Butterworth, whose edges are at -3 dB;
/// with ripple it is a Chebyshev of type I, whose edges are where it leaves the ripple.
/// </summary>
internal static class FilterDesign
{
    public static Biquad[] LowPass(int order, double edgeHz, double sampleRateHz, double rippleDb = 0)
    {
        double edge = Warp(edgeHz, sampleRateHz);
        IEnumerable<Biquad> sections = Prototype(order, rippleDb).Select(pole => LowSection(pole * edge));
        return Normalised(sections, 0, sampleRateHz, ReferenceGain(order, rippleDb));
    }

    /// <summary>Has <paramref name="order"/> sections, so twice that many poles.</summary>
    public static Biquad[] BandPass(int order, double lowHz, double highHz, double sampleRateHz, double rippleDb = 0)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(lowHz, highHz);
        double low = Warp(lowHz, sampleRateHz);
        double high = Warp(highHz, sampleRateHz);
        var sections = new List<Biquad>();
        foreach (Complex pole in Prototype(order, rippleDb))
        {
            Complex half = pole * (high - low) / 2;
            Complex root = Complex.Sqrt((half * half) - (low * high));
            Complex first = Bilinear(half + root);
            Complex second = Bilinear(half - root);
            sections.AddRange(pole.Imaginary == 0
                ? [Band(first, second)]
                : [Band(first, Complex.Conjugate(first)), Band(second, Complex.Conjugate(second))]);
        }

        double centreHz = Math.Atan(Math.Sqrt(low * high)) * sampleRateHz / Math.PI;
        return Normalised(sections, centreHz, sampleRateHz, ReferenceGain(order, rippleDb));

        static Biquad Band(Complex a, Complex b) => new(1, 0, -1, -(a + b).Real, (a * b).Real);
    }

    /// <summary>Removes one frequency; the width is between the points of -3 dB.</summary>
    public static Biquad Notch(double centreHz, double widthHz, double sampleRateHz)
    {
        double gain = 1 / (1 + Warp(widthHz, sampleRateHz));
        double middle = -2 * gain * Math.Cos(Math.Tau * centreHz / sampleRateHz);
        return new Biquad(gain, middle, gain, middle, (2 * gain) - 1);
    }

    /// <summary>Gain and phase of a cascade at a frequency.</summary>
    public static Complex Response(this IEnumerable<Biquad> sections, double frequencyHz, double sampleRateHz) =>
        sections.Aggregate(Complex.One, (product, section) => product * section.Response(frequencyHz, sampleRateHz));

    /// <summary>
    /// The analogue low-pass with its edge at 1: one pole of each conjugate pair, and the real one of an odd order.
    /// </summary>
    private static IEnumerable<Complex> Prototype(int order, double rippleDb)
    {
        double spread = Math.Asinh(1 / Math.Sqrt(Math.Pow(10, rippleDb / 10) - 1)) / order;
        (double real, double imaginary) = rippleDb > 0 ? (Math.Sinh(spread), Math.Cosh(spread)) : (1, 1);
        return Enumerable.Range(0, (order + 1) / 2)
            .Select(k => double.SinCosPi(((2.0 * k) + 1) / (2 * order)))
            .Select(angle => new Complex(-real * angle.SinPi, imaginary * angle.CosPi));
    }

    // A Chebyshev filter of even order starts at the bottom of its ripple.
    private static double ReferenceGain(int order, double rippleDb) => order % 2 == 0 ? Math.Pow(10, -rippleDb / 20) : 1;

    private static Biquad LowSection(Complex analoguePole)
    {
        Complex pole = Bilinear(analoguePole);
        return analoguePole.Imaginary == 0
            ? new Biquad(1, 1, 0, -pole.Real, 0)
            : new Biquad(1, 2, 1, -2 * pole.Real, pole.Magnitude * pole.Magnitude);
    }

    private static Biquad[] Normalised(IEnumerable<Biquad> sections, double atHz, double sampleRateHz, double gain)
    {
        Biquad[] cascade = [.. sections.Select(section => section.Scaled(1 / section.Response(atHz, sampleRateHz).Magnitude))];
        cascade[0] = cascade[0].Scaled(gain);
        return cascade;
    }

    private static Complex Bilinear(Complex pole) => (1 + pole) / (1 - pole);

    private static double Warp(double frequencyHz, double sampleRateHz)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(frequencyHz);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frequencyHz, sampleRateHz / 2);
        return Math.Tan(Math.PI * frequencyHz / sampleRateHz);
    }
}
