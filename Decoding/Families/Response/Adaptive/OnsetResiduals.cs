using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Fixed;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Adaptive;

/// <summary>The <see cref="OwnResponses"/> as sums, which can fade and from which a trial can be taken out.</summary>
internal sealed class OnsetResiduals
{
    private readonly DecoderSetup _setup;
    private readonly int _channels;
    private readonly int _stretch;

    public OnsetResiduals(DecoderSetup setup)
    {
        _setup = setup;
        _channels = setup.Channels.Count;
        _stretch = Math.Max(setup.SamplesIn(Tuning.ResidualStretchSeconds), 1);
        int samples = setup.SamplesIn(Math.Min(Tuning.ResidualSeconds, setup.Paradigm.Trial.StimulusSeconds));
        int stretches = (samples / _stretch) + 1;
        Sums = new(setup.Targets * _channels, stretches * _stretch);
        Weights = new(setup.Targets, Sums.Columns);
        Squares = new(stretches * _channels, _channels);
        SquaredWeights = new(1, stretches);
    }

    /// <summary>Row target · channels + channel, by samples: the weighted sum of the residuals.</summary>
    public Dense<float> Sums { get; }

    /// <summary>Targets by samples: the sum of the weights.</summary>
    public Dense<float> Weights { get; }

    /// <summary>For each stretch, channels by channels: the products of each weighted residual with itself.</summary>
    public Dense<float> Squares { get; }

    /// <summary>For each stretch, the sum of the squared weights.</summary>
    public Dense<float> SquaredWeights { get; }

    /// <summary>Adds a trial's whitened residual, or takes it out if its weights are negative.</summary>
    public void Add(WeightedTrial residual)
    {
        int target = residual.Target!.Value, length = Math.Min(residual.Length, Sums.Columns);
        ReadOnlySpan<float> weights = residual.Weights.AsSpan(0, length);
        int sign = Math.Sign(TensorPrimitives.Sum(weights));
        Dense<float> weighted = new(_channels, length), squares = new(_channels, _channels);
        TensorPrimitives.Add(Weights[target][..length], weights, Weights[target]);
        for (int channel = 0; channel < _channels; channel++)
        {
            Span<float> sum = Sums[(target * _channels) + channel][..length];
            TensorPrimitives.Multiply(residual.Eeg[channel][..length], weights, weighted[channel]);
            TensorPrimitives.Add(sum, weighted[channel], sum);
        }

        for (int stretch = 0, start = 0; start < length; stretch++, start += _stretch)
        {
            int count = Math.Min(_stretch, length - start);
            Span<float> total = SquaresIn(stretch).Values;
            Products.Gram(weighted.ColumnRange(start, count), squares);
            TensorPrimitives.MultiplyAdd(squares.Values, sign, total, total);
            SquaredWeights[0, stretch] += sign * TensorPrimitives.SumOfSquares(weights.Slice(start, count));
        }
    }

    public void Fade(float factor)
    {
        TensorPrimitives.Multiply(Sums.Values, factor, Sums.Values);
        TensorPrimitives.Multiply(Weights.Values, factor, Weights.Values);
        TensorPrimitives.Multiply(Squares.Values, factor * factor, Squares.Values);
        TensorPrimitives.Multiply(SquaredWeights.Values, factor * factor, SquaredWeights.Values);
    }

    /// <summary>Adds each target's own response to its row of <paramref name="templates"/>.</summary>
    public void AddTo(Dense<Vector256<float>> templates, Dense<float> components, Vector256<float> gains)
    {
        Vector256<float>[] directions = Components.FromColumns(components);
        var sums = new Vector256<float>[_setup.Targets][];
        for (int target = 0; target < sums.Length; target++)
        {
            sums[target] = Components.Mix(directions, Sums.RowRange(target * _channels, _channels));
        }

        Vector256<float>[] ratios = SignalToNoise(directions, sums);
        for (int target = 0; target < sums.Length; target++)
        {
            for (int n = 0; n < Math.Min(templates.Columns, Sums.Columns); n++)
            {
                Vector256<float> ratio = ratios[n / _stretch];
                templates[target, n] += sums[target][n] * gains * ratio / ((ratio * Weights[target, n]) + Vector256<float>.One);
            }
        }
    }

    private Dense<float> SquaresIn(int stretch) => Squares.RowRange(stretch * _channels, _channels);

    // The square of a sum, less the squares of its terms, is the sum over pairs of different trials.
    private Vector256<float>[] SignalToNoise(Vector256<float>[] directions, Vector256<float>[][] sums)
    {
        int stretches = SquaredWeights.Columns, reach = _setup.SamplesIn(Tuning.ResidualSmoothingSeconds) / _stretch;
        Vector256<float>[] power = new Vector256<float>[stretches], agreement = new Vector256<float>[stretches];
        var pairs = new float[stretches];
        for (int stretch = 0; stretch < stretches; stretch++)
        {
            power[stretch] = Components.Dot(Components.Mix(directions, SquaresIn(stretch)), directions);
            agreement[stretch] = -power[stretch];
            pairs[stretch] = -SquaredWeights[0, stretch];
            for (int target = 0; target < sums.Length; target++)
            {
                Span<Vector256<float>> sum = sums[target].AsSpan(stretch * _stretch, _stretch);
                agreement[stretch] += Components.Dot(sum, sum);
                pairs[stretch] += TensorPrimitives.SumOfSquares<float>(Weights[target].Slice(stretch * _stretch, _stretch));
            }
        }

        return [.. Enumerable.Range(0, stretches).Select(stretch =>
        {
            Range near = Math.Max(stretch - reach, 0)..Math.Min(stretch + reach + 1, stretches);
            double seconds = (stretch + 0.5) * _stretch / _setup.SampleRateHz;
            Vector256<float> noise = OwnResponses.Mean(power.AsSpan(near), SquaredWeights[0][near], Vector256<float>.One, 1e-3);
            Vector256<float> usual = noise * (float)(Tuning.ResidualShare * Math.Exp(-seconds / Tuning.ResidualFadeSeconds));
            Vector256<float> signal =
                OwnResponses.Mean(agreement.AsSpan(near), pairs.AsSpan(near), usual, 2 * Tuning.ResidualPairs * _stretch);
            return Vector256.Max(signal, default) / noise;
        })];
    }
}
