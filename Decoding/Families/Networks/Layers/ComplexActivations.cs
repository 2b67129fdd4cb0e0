using System.Numerics;
using System.Numerics.Tensors;
using PhaseBci.Decoding.Families.Networks.Kernels;

namespace PhaseBci.Decoding.Families.Networks.Layers;

/// <summary>|z|, which drops the phase.</summary>
internal sealed class Absolute : Layer
{
    // Keeps a modulus above zero, where neither it nor the angle has a gradient.
    private const float LeastSquare = 1e-12f;

    /// <summary>The moduli of values whose real parts precede their imaginary parts.</summary>
    public static void Moduli(ReadOnlySpan<float> values, Span<float> moduli)
    {
        ReadOnlySpan<float> re = values[..moduli.Length], im = values[moduli.Length..];
        for (int i = 0; i < re.Length; i += Vectors.Width)
        {
            Vector<float> x = re.At(i), y = im.At(i);
            moduli.Put(i, Vector.SquareRoot((x * x) + (y * y) + new Vector<float>(LeastSquare)));
        }
    }

    public override void Forward(ReadOnlySpan<float> input, Span<float> output, Random? training) => Moduli(input, output);

    public override void Backward(in BackwardPass pass)
    {
        Span<float> byRe = pass.InputGradient[..Input.Plane], byIm = pass.InputGradient[Input.Plane..];
        TensorPrimitives.Divide(pass.OutputGradient, pass.Output, byIm);
        TensorPrimitives.Multiply(byIm, pass.Input[..Input.Plane], byRe);
        TensorPrimitives.Multiply(byIm, pass.Input[Input.Plane..], byIm);
    }

    protected override Shape Build(Random random) => Input with { IsComplex = false };
}

/// <summary>The amplitude-phase activation tanh(|z|) · exp(j arg z).</summary>
internal sealed class AmplitudeTanh : Layer
{
    private float[] _moduli = [], _gains = [];

    public override void Forward(ReadOnlySpan<float> input, Span<float> output, Random? training)
    {
        Absolute.Moduli(input, _moduli);
        TensorPrimitives.Tanh(_moduli, _gains);
        TensorPrimitives.Divide(_gains, _moduli, _gains);
        TensorPrimitives.Multiply(input[..Input.Plane], _gains, output[..Input.Plane]);
        TensorPrimitives.Multiply(input[Input.Plane..], _gains, output[Input.Plane..]);
    }

    public override void Backward(in BackwardPass pass)
    {
        int plane = Input.Plane;
        ReadOnlySpan<float> re = pass.Input[..plane], im = pass.Input[plane..];
        ReadOnlySpan<float> outRe = pass.OutputGradient[..plane], outIm = pass.OutputGradient[plane..];
        Span<float> byRe = pass.InputGradient[..plane], byIm = pass.InputGradient[plane..];
        for (int i = 0; i < plane; i += Vectors.Width)
        {
            // Across the radius the slope is the gain tanh(r) / r; along it, 1 − tanh²(r).
            Vector<float> x = re.At(i), y = im.At(i), dx = outRe.At(i), dy = outIm.At(i), r = _moduli.At(i), gain = _gains.At(i);
            Vector<float> radial = ((x * dx) + (y * dy)) * (Vector<float>.One - (gain * gain * r * r) - gain) / (r * r);
            byRe.Put(i, (gain * dx) + (radial * x));
            byIm.Put(i, (gain * dy) + (radial * y));
        }
    }

    protected override Shape Build(Random random)
    {
        _moduli = new float[Input.Plane];
        _gains = new float[Input.Plane];
        return Input;
    }
}

/// <summary>Real maps of every |z|, followed by maps of every arg z.</summary>
internal sealed class AmplitudeAndPhase : Layer
{
    public override void Forward(ReadOnlySpan<float> input, Span<float> output, Random? training)
    {
        ReadOnlySpan<float> re = input[..Input.Plane], im = input[Input.Plane..];
        Span<float> phases = output[Input.Plane..];
        Absolute.Moduli(input, output[..Input.Plane]);
        for (int i = 0; i < re.Length; i += Vectors.Width)
        {
            phases.Put(i, Vectors.Atan2(im.At(i), re.At(i)));
        }
    }

    public override void Backward(in BackwardPass pass)
    {
        int plane = Input.Plane;
        ReadOnlySpan<float> re = pass.Input[..plane], im = pass.Input[plane..], moduli = pass.Output[..plane];
        ReadOnlySpan<float> byModulus = pass.OutputGradient[..plane], byPhase = pass.OutputGradient[plane..];
        Span<float> byRe = pass.InputGradient[..plane], byIm = pass.InputGradient[plane..];
        for (int i = 0; i < plane; i += Vectors.Width)
        {
            Vector<float> x = re.At(i), y = im.At(i), inverse = Vector<float>.One / moduli.At(i);
            Vector<float> along = byModulus.At(i) * inverse, across = byPhase.At(i) * inverse * inverse;
            byRe.Put(i, (along * x) - (across * y));
            byIm.Put(i, (along * y) + (across * x));
        }
    }

    protected override Shape Build(Random random) => Input with { Maps = Input.Rows, IsComplex = false };
}
