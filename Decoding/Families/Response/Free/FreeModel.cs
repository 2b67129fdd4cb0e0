using System.Numerics;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Noise;

namespace PhaseBci.Decoding.Families.Response.Free;

/// <summary>
/// The likeliest response, where the flicker runs free of the markers: for each <see cref="Line"/>, equally many spatial modes.
/// </summary>
/// <param name="Filter">From the EEG to white components, by lag · channels + channel.</param>
/// <param name="UsualPower">The usual power of that filter's output.</param>
/// <param name="Modes">For each mode, the real and then the imaginary part of its weights on the components.</param>
/// <param name="Strengths">For each mode, the expected power of the response in it, against the noise of one sample.</param>
internal sealed record FreeModel(Vector256<float>[] Filter, float UsualPower, Vector256<float>[] Modes, float[] Strengths)
{
    public static FreeModel Load(DecoderSetup setup, Parameters parameters)
    {
        int lines = Math.Max(Line.AllOf(setup).Length, 1);
        int modes = Math.Max(parameters.Get("strengths").Length / lines, 1) * lines;
        return new(
            parameters.GetVectors("filter", (Whitener.OrderFor(setup) + 1) * setup.Channels.Count),
            parameters.Get("usual-power", 1)[0],
            parameters.GetVectors("modes", 2 * modes),
            parameters.Get("strengths", modes));
    }

    /// <summary>The cross-spectrum that one of so many lines adds to a sample's components.</summary>
    public Matrix<Complex> ResponseOf(int line, int lines)
    {
        int count = Strengths.Length / lines;
        var patterns = Matrix<Complex>.Build.Dense(Components.Count, count, (component, index) =>
        {
            int mode = (line * count) + index;
            Vector256<float> real = Modes[2 * mode], imaginary = Modes[(2 * mode) + 1];
            double power = Vector256.Dot(real, real) + Vector256.Dot(imaginary, imaginary);
            return power > 0 ? new Complex(real[component], -imaginary[component]) * Math.Sqrt(Strengths[mode] / power) : 0;
        });
        return patterns.ConjugateTransposeAndMultiply(patterns);
    }

    public Parameters Save() => new Parameters()
        .SetVectors("filter", Filter)
        .Set("usual-power", UsualPower)
        .SetVectors("modes", Modes)
        .Set("strengths", Strengths);
}
