using System.Numerics;
using System.Numerics.Tensors;
using PhaseBci.Decoding.Families.Networks.Kernels;

namespace PhaseBci.Decoding.Families.Networks.Layers;

/// <summary>
/// Γ · V^(−½) · (z − mean) + β, where V is the covariance of a map's real and imaginary parts, so that the two are whitened
/// together (Trabelsi and colleagues, 2018). The symmetric Γ and V are stored as rr, ri, ii.
/// </summary>
internal sealed class ComplexBatchNorm : Layer
{
    private Weights _scale = null!, _shift = null!;
    private float[] _runningMean = [], _runningCovariance = [], _mean = [], _covariance = [];
    private int _batches;

    public override void Forward(ReadOnlySpan<float> input, Span<float> output, Random? training)
    {
        if (training is not null)
        {
            Measure(input);
        }

        (float[] mean, float[] covariance) = training is null ? (_runningMean, _runningCovariance) : (_mean, _covariance);
        for (int re = 0, im = Input.Maps; re < Input.Maps; re++, im++)
        {
            output[Input.Row(re)].Fill(_shift.Values[re]);
            output[Input.Row(im)].Fill(_shift.Values[im]);
            AddCentred(Scale(re) * Root(covariance, re).Inverse, input, mean, re, output);
        }
    }

    public override void Backward(in BackwardPass pass)
    {
        Span<float> meanGradient = stackalloc float[Input.Rows];
        pass.InputGradient.Clear();
        for (int re = 0, im = Input.Maps; re < Input.Maps; re++, im++)
        {
            _shift.Gradient[re] = TensorPrimitives.Sum(pass.OutputGradient[Input.Row(re)]);
            _shift.Gradient[im] = TensorPrimitives.Sum(pass.OutputGradient[Input.Row(im)]);
            meanGradient[re] = _shift.Gradient[re] / Input.Columns;
            meanGradient[im] = _shift.Gradient[im] / Input.Columns;

            Matrix2 root = Root(_covariance, re), whitening = root.Inverse;
            Matrix2 byProduct = Input.Columns * Covariance(pass.OutputGradient, meanGradient, pass.Input, _mean, re);
            Matrix2 byScale = byProduct * whitening;
            Matrix2 byRoot = -1 * whitening * Scale(re) * byProduct * whitening;
            Matrix2 byCovariance = root.SolveLyapunov(byRoot + byRoot.Transposed);
            Store(byScale with { RI = byScale.RI + byScale.IR }, _scale.Gradient, re);
            AddCentred(whitening * Scale(re), pass.OutputGradient, meanGradient, re, pass.InputGradient);
            AddCentred(1.0 / Input.Columns * byCovariance, pass.Input, _mean, re, pass.InputGradient);
        }
    }

    protected override Shape Build(Random random)
    {
        IEnumerable<float> Diagonal(float value) => Enumerable.Range(0, Input.Maps).SelectMany(_ => new[] { value, 0, value });
        _scale = Add("scale", WeightRole.Free, Diagonal(MathF.Sqrt(0.5f)));
        _shift = Add("shift", WeightRole.Free, new float[Input.Rows]);
        _runningMean = Add("mean", WeightRole.Kept, new float[Input.Rows]).Values;
        _runningCovariance = Add("covariance", WeightRole.Kept, Diagonal(1)).Values;
        _mean = new float[Input.Rows];
        _covariance = new float[3 * Input.Maps];
        return Input;
    }

    private static Matrix2 Root(float[] covariances, int map) =>
        (Matrix2.Symmetric(covariances.AsSpan(3 * map)) + (BatchNorm.Epsilon * Matrix2.Identity)).Root();

    private static void Store(Matrix2 matrix, float[] upper, int map)
    {
        upper[3 * map] = (float)matrix.RR;
        upper[(3 * map) + 1] = (float)matrix.RI;
        upper[(3 * map) + 2] = (float)matrix.II;
    }

    private Matrix2 Scale(int map) => Matrix2.Symmetric(_scale.Values.AsSpan(3 * map));

    private void Measure(ReadOnlySpan<float> input)
    {
        for (int row = 0; row < Input.Rows; row++)
        {
            _mean[row] = TensorPrimitives.Sum(input[Input.Row(row)]) / Input.Columns;
        }

        for (int map = 0; map < Input.Maps; map++)
        {
            Store(Covariance(input, _mean, input, _mean, map), _covariance, map);
        }

        TensorPrimitives.Lerp(_runningMean, _mean, BatchNorm.Momentum(++_batches), _runningMean);
        TensorPrimitives.Lerp(_runningCovariance, _covariance, BatchNorm.Momentum(_batches), _runningCovariance);
    }

    private Matrix2 Covariance(ReadOnlySpan<float> a, ReadOnlySpan<float> meanA, ReadOnlySpan<float> b, float[] meanB, int map)
    {
        Span<double> entries = stackalloc double[4];
        for (int entry = 0; entry < 4; entry++)
        {
            int rowA = map + (entry / 2 * Input.Maps), rowB = map + (entry % 2 * Input.Maps);
            entries[entry] =
                (TensorPrimitives.Dot(a[Input.Row(rowA)], b[Input.Row(rowB)]) / Input.Columns) - (meanA[rowA] * meanB[rowB]);
        }

        return new Matrix2(entries[0], entries[1], entries[2], entries[3]);
    }

    // sum += matrix · (source − mean), for one map.
    private void AddCentred(Matrix2 matrix, ReadOnlySpan<float> source, ReadOnlySpan<float> mean, int map, Span<float> sum)
    {
        ReadOnlySpan<float> re = source[Input.Row(map)], im = source[Input.Row(Input.Maps + map)];
        Span<float> sumRe = sum[Input.Row(map)], sumIm = sum[Input.Row(Input.Maps + map)];
        Vector<float> meanRe = new(mean[map]), meanIm = new(mean[Input.Maps + map]);
        float rr = (float)matrix.RR;
        float ri = (float)matrix.RI;
        float ir = (float)matrix.IR;
        float ii = (float)matrix.II;
        for (int i = 0; i < re.Length; i += Vectors.Width)
        {
            Vector<float> x = re.At(i) - meanRe, y = im.At(i) - meanIm;
            sumRe.Put(i, sumRe.At(i) + (x * rr) + (y * ri));
            sumIm.Put(i, sumIm.At(i) + (x * ir) + (y * ii));
        }
    }
}
