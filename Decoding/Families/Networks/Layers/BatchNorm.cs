using System.Numerics;
using System.Numerics.Tensors;
using PhaseBci.Decoding.Families.Networks.Kernels;

namespace PhaseBci.Decoding.Families.Networks.Layers;

/// <summary>Standardises each row over the batch and time, then scales and shifts it. Scoring uses running statistics.</summary>
internal sealed class BatchNorm : Layer
{
    public const float Epsilon = 1e-5f;

    private Weights _scale = null!, _shift = null!;
    private float[] _runningMean = [], _runningVariance = [], _mean = [], _variance = [];
    private int _batches;

    /// <summary>
    /// The weight of the newest batch in a running statistic. The first ten are averaged, so no trace of the start stays.
    /// </summary>
    public static float Momentum(int batches) => 1f / Math.Min(batches, 10);

    public override void Forward(ReadOnlySpan<float> input, Span<float> output, Random? training)
    {
        if (training is not null)
        {
            Measure(input);
        }

        (float[] mean, float[] variance) = training is null ? (_runningMean, _runningVariance) : (_mean, _variance);
        for (int row = 0, columns = Input.Columns; row < mean.Length; row++)
        {
            float gain = _scale.Values[row] / MathF.Sqrt(variance[row] + Epsilon);
            float offset = _shift.Values[row] - (gain * mean[row]);
            if (columns == 1)
            {
                output[row] = (gain * input[row]) + offset;
                continue;
            }

            ReadOnlySpan<float> x = input.Slice(row * columns, columns);
            Span<float> y = output.Slice(row * columns, columns);
            for (int i = 0; i < x.Length; i += Vectors.Width)
            {
                y.Put(i, (x.At(i) * gain) + new Vector<float>(offset));
            }
        }
    }

    public override void Backward(in BackwardPass pass)
    {
        for (int row = 0, columns = Input.Columns; row < _mean.Length; row++)
        {
            ReadOnlySpan<float> x = pass.Input.Slice(row * columns, columns);
            ReadOnlySpan<float> dy = pass.OutputGradient.Slice(row * columns, columns);
            Span<float> dx = pass.InputGradient.Slice(row * columns, columns);
            float precision = 1 / MathF.Sqrt(_variance[row] + Epsilon), gain = _scale.Values[row] * precision;
            float byShift = _shift.Gradient[row] = TensorPrimitives.Sum(dy);
            float byScale = _scale.Gradient[row] = precision * (TensorPrimitives.Dot(dy, x) - (_mean[row] * byShift));
            float slope = -gain * precision * byScale / columns;
            var offset = new Vector<float>((-gain * byShift / columns) - (slope * _mean[row]));
            for (int i = 0; i < x.Length; i += Vectors.Width)
            {
                dx.Put(i, (dy.At(i) * gain) + (x.At(i) * slope) + offset);
            }
        }
    }

    protected override Shape Build(Random random)
    {
        _scale = Add("scale", WeightRole.Free, Enumerable.Repeat(1f, Input.Rows));
        _shift = Add("shift", WeightRole.Free, new float[Input.Rows]);
        _runningMean = Add("mean", WeightRole.Kept, new float[Input.Rows]).Values;
        _runningVariance = Add("variance", WeightRole.Kept, Enumerable.Repeat(1f, Input.Rows)).Values;
        _mean = new float[Input.Rows];
        _variance = new float[Input.Rows];
        return Input;
    }

    private void Measure(ReadOnlySpan<float> input)
    {
        for (int row = 0, columns = Input.Columns; row < _mean.Length; row++)
        {
            ReadOnlySpan<float> x = input.Slice(row * columns, columns);
            float mean = _mean[row] = TensorPrimitives.Sum(x) / columns;
            _variance[row] = Math.Max(0, (TensorPrimitives.SumOfSquares(x) / columns) - (mean * mean));
        }

        TensorPrimitives.Lerp(_runningMean, _mean, Momentum(++_batches), _runningMean);
        TensorPrimitives.Lerp(_runningVariance, _variance, Momentum(_batches), _runningVariance);
    }
}
