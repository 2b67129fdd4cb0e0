using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.LinearAlgebra;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Free;

/// <summary>Cross-spectra of white trials at single frequencies, from segments that overlap by half.</summary>
internal sealed class Spectra(DecoderSetup setup)
{
    private readonly int _first = FreeScorer.FirstEvidence(setup);

    /// <summary>The length of a segment; a short flicker is one segment.</summary>
    public int SegmentSamples { get; } = Math.Clamp(
        setup.SamplesIn(setup.Paradigm.Trial.StimulusSeconds) - FreeScorer.FirstEvidence(setup),
        2,
        setup.SamplesIn(Tuning.SegmentSeconds));

    /// <summary>A trial less a share of the steady tone that fits it best at this frequency.</summary>
    public WeightedTrial Without(WeightedTrial trial, double frequencyHz, double share)
    {
        Dense<float> carrier = Carrier(frequencyHz, trial.Length), weighted = carrier.Clone(), left = trial.Eeg.Clone();
        var amplitudes = new Dense<float>(left.Rows, 2);
        TensorPrimitives.Multiply(carrier[0], trial.Weights, weighted[0]);
        TensorPrimitives.Multiply(carrier[1], trial.Weights, weighted[1]);
        Products.Cross(trial.Eeg, weighted, amplitudes);
        float scale = (float)(-2 * share / Math.Max(TensorPrimitives.Sum(trial.Weights), 1));
        for (int row = 0; row < left.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(carrier[0], scale * amplitudes[row, 0], left[row], left[row]);
            TensorPrimitives.MultiplyAdd(carrier[1], scale * amplitudes[row, 1], left[row], left[row]);
        }

        return trial with { Eeg = left };
    }

    /// <summary>The sum of z zᴴ over segments, in which white noise gives each segment the identity.</summary>
    public LineSums At(double frequencyHz, IEnumerable<WeightedTrial> trials, int rows)
    {
        Dense<float> carrier = Carrier(frequencyHz, SegmentSamples), weighted = carrier.Clone(), amplitudes = new(rows, 2);
        var segments = new List<Complex[]>();
        foreach (WeightedTrial trial in trials)
        {
            for (int start = _first; start + (SegmentSamples / 2) <= trial.Length; start += SegmentSamples / 2)
            {
                int count = Math.Min(SegmentSamples, trial.Length - start);
                ReadOnlySpan<float> weights = trial.Weights.AsSpan(start, count);
                if (TensorPrimitives.Sum(weights) is var total && total > SegmentSamples / 4f)
                {
                    TensorPrimitives.Multiply(carrier[0][..count], weights, weighted[0]);
                    TensorPrimitives.Multiply(carrier[1][..count], weights, weighted[1]);
                    Products.Cross(trial.Eeg.ColumnRange(start, count), weighted.ColumnRange(0, count), amplitudes);
                    segments.Add([.. Enumerable.Range(0, rows)
                        .Select(row => new Complex(amplitudes[row, 0], amplitudes[row, 1]) / Math.Sqrt(total))]);
                }
            }
        }

        return new(Matrix<Complex>.Build.Dense(rows, rows, Entry), segments.Count);

        Complex Entry(int row, int column)
        {
            Complex sum = 0;
            segments.ForEach(z => sum += z[row] * Complex.Conjugate(z[column]));
            return sum;
        }
    }

    private Dense<float> Carrier(double frequencyHz, int samples)
    {
        var carrier = new Dense<float>(2, samples);
        for (int n = 0; n < samples; n++)
        {
            (carrier[1, n], carrier[0, n]) = float.SinCosPi((float)(-2 * frequencyHz * n / setup.SampleRateHz % 2));
        }

        return carrier;
    }
}
