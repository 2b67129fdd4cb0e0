using PhaseBci.Decoding.Families.Networks.Kernels;

namespace PhaseBci.Decoding.Families.Networks.Layers;

/// <summary>
/// Each map's Fourier coefficients at a few frequencies, scaled so that white noise keeps its size. The gradient passes back
/// as the real part of the inverse transform.
/// </summary>
internal sealed class Fourier(IReadOnlyList<double> cyclesPerSample) : Layer
{
    private float[] _basis = [];
    private MatrixProduct _forward = null!;
    private MatrixProduct _backward = null!;

    public override void Forward(ReadOnlySpan<float> input, Span<float> output, Random? training)
    {
        for (int map = 0; map < Input.Maps; map++)
        {
            _forward.Multiply(_basis, input[Input.Row(map)], output[Output.Row(map)]);
            _forward.Multiply(_basis.AsSpan(_basis.Length / 2), input[Input.Row(map)], output[Output.Row(Input.Maps + map)]);
        }
    }

    public override void Backward(in BackwardPass pass)
    {
        for (int map = 0; map < Input.Maps; map++)
        {
            _backward.Multiply(_basis, pass.OutputGradient[(map * Output.Columns)..], pass.InputGradient[Input.Row(map)]);
        }
    }

    protected override Shape Build(Random random)
    {
        int bins = cyclesPerSample.Count;
        int length = Input.Length;
        int batch = Input.Batch;
        Shape output = Input with { Length = bins, IsComplex = true };
        IEnumerable<float> Waves(Func<double, double> wave) =>
            from frequency in cyclesPerSample
            from sample in Enumerable.Range(0, length)
            select (float)(wave(-2 * Math.PI * frequency * sample) / Math.Sqrt(length));
        _basis = [.. Waves(Math.Cos), .. Waves(Math.Sin)];
        _forward =
            new MatrixProduct(bins, batch, length, [.. Enumerable.Range(0, length).Select(sample => (sample, sample * batch))]);
        _backward = new MatrixProduct(length, batch, 1, [
            .. from wave in Enumerable.Range(0, 2 * bins)
               select (wave * length, (wave / bins * output.Plane) + (wave % bins * batch))]);
        return output;
    }
}
