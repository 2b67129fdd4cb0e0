using System.Numerics.Tensors;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>The covariance of every channel at every lag with every other, over the stretches that hold no artefact.</summary>
/// <param name="Values">Row and column lag · channels + channel, for lags from zero to the order.</param>
/// <param name="Order">The longest lag.</param>
/// <param name="Samples">How many samples it rests on.</param>
internal sealed record LaggedCovariance(Dense<double> Values, int Order, double Samples)
{
    public int Channels => Values.Rows / (Order + 1);

    public static LaggedCovariance Of(IReadOnlyList<WeightedTrial> trials, int order)
    {
        int channels = trials[0].Eeg.Rows, size = (order + 1) * channels;
        var stretches = trials.SelectMany(trial => CleanStretches(trial, order)).ToList();
        var sums = new Dense<double>(size, size);
        Dense<float> heads = new(size - channels, stretches.Count), tails = new(size - channels, stretches.Count);
        foreach (var (index, (eeg, start, count)) in stretches.Index())
        {
            for (int lag = 0; lag <= order; lag++)
            {
                Products.AddCross(eeg.ColumnRange(start - lag, count), eeg.ColumnRange(start, count), Block(lag, 0));
            }

            for (int row = 0; row < heads.Rows; row++)
            {
                heads[row, index] = eeg[row % channels, start - 1 - (row / channels)];
                tails[row, index] = eeg[row % channels, start + count - 1 - (row / channels)];
            }
        }

        // With both lags one longer, a sum gains a sample at the head of each stretch and loses one at its tail. So only the
        // first column of blocks has to be summed in full.
        Dense<double> gained = new(heads.Rows, heads.Rows), lost = new(heads.Rows, heads.Rows);
        Products.Gram(heads, gained);
        Products.Gram(tails, lost);
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                int i = row - channels, j = column - channels;
                sums[column, row] = sums[row, column] = j < 0 ? sums[row, column] : sums[i, j] + gained[i, j] - lost[i, j];
            }
        }

        int samples = stretches.Sum(stretch => stretch.Count);
        TensorPrimitives.Divide(sums.Values, Math.Max(samples, 1), sums.Values);
        return new(sums, order, samples);

        Dense<double> Block(int row, int column) => sums.Part(row * channels, channels, column * channels, channels);
    }

    /// <summary>The covariance of both together, with the other's values scaled. This one's matrix is overwritten.</summary>
    public LaggedCovariance Absorb(LaggedCovariance other, double scale)
    {
        double share = other.Samples / Math.Max(Samples + other.Samples, 1);
        TensorPrimitives.Multiply(Values.Values, 1 - share, Values.Values);
        TensorPrimitives.MultiplyAdd(other.Values.Values, share * scale, Values.Values, Values.Values);
        return this with { Samples = Samples + other.Samples };
    }

    private static IEnumerable<(Dense<float> Eeg, int Start, int Count)> CleanStretches(WeightedTrial trial, int order)
    {
        for (int n = order, start = order; n <= trial.Length; n++)
        {
            if (n == trial.Length || trial.Weights[n] < Tuning.LeastNoiseWeight)
            {
                if (n > start)
                {
                    yield return (trial.Eeg, start, n - start);
                }

                start = n + 1;
            }
        }
    }
}
