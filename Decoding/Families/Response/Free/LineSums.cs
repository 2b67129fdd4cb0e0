using System.Numerics;
using MathNet.Numerics.LinearAlgebra;

namespace PhaseBci.Decoding.Families.Response.Free;

/// <summary>A sum of cross-spectra at one frequency, and the number of segments in it.</summary>
internal readonly record struct LineSums(Matrix<Complex> Sum, double Segments)
{
    public static LineSums None(int channels) => new(Matrix<Complex>.Build.Dense(channels, channels), 0);

    public LineSums Plus(LineSums other, double factor = 1) =>
        new(Sum + (other.Sum * factor), Math.Max(Segments + (other.Segments * factor), 0));

    public LineSums Times(double factor) => new(Sum * factor, Segments * factor);

    /// <summary>The sums of the signal that a filter with this gain at the frequency makes of this one's.</summary>
    public LineSums Through(Matrix<Complex> gain) => this with { Sum = (gain * Sum).ConjugateTransposeAndMultiply(gain) };
}
