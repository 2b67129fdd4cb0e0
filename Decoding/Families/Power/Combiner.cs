using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Power;

/// <summary>Gives the weights of a <see cref="Combination"/>, a row for each channel.</summary>
internal sealed class Combiner
{
    private const double KeptNuisance = 0.1;

    // The least share of the largest eigenvalue that is more than the rounding left by a flat or copied electrode.
    private const double LeastEnergy = 1e-6;

    private readonly Combination _combination;
    private readonly Dense<float> _weights;
    private readonly Dense<double> _total;
    private readonly Dense<double> _nuisance;
    private readonly Dense<double> _vectors;
    private readonly double[] _values;

    public Combiner(Combination combination, IReadOnlyList<string> electrodes)
    {
        int count = electrodes.Count;
        _combination = combination;
        _weights = Fixed(combination, electrodes);
        _total = new(count, count);
        _nuisance = new(count, count);
        _vectors = new(count, count);
        _values = new double[count];
    }

    /// <summary>The weights for one target, valid until the next call.</summary>
    /// <param name="signals">The window.</param>
    /// <param name="rest">The window without the target's harmonics.</param>
    /// <param name="removed">How many sines and cosines those are.</param>
    public Dense<float> Weights(Dense<float> signals, Dense<float> rest, int removed) => _combination switch
    {
        Combination.MinimumEnergy => MinimumEnergy(rest),
        Combination.MaximumContrast => MaximumContrast(signals, rest, signals.Columns / Math.Max(1.0, signals.Columns - removed)),
        _ => _weights,
    };

    private Dense<float> MinimumEnergy(Dense<float> rest)
    {
        Products.Gram(rest, _nuisance);
        SymmetricEigen.Decompose(_nuisance, _values, _vectors);
        int end = _values.Length;
        while (end > 0 && _values[end - 1] <= LeastEnergy * _values[0])
        {
            end--;
        }

        int first = end;
        for (double room = KeptNuisance * TensorPrimitives.Sum<double>(_values); first > 0 && room >= 0;)
        {
            room -= _values[--first];
        }

        return Keep(first, end - first);
    }

    private Dense<float> MaximumContrast(Dense<float> signals, Dense<float> rest, double contrastOfNoise)
    {
        Products.Gram(signals, _total);
        Products.Gram(rest, _nuisance);
        Cholesky.Factor(_nuisance, Cholesky.FloatTolerance);
        SymmetricEigen.DecomposeAgainst(_total, _nuisance, _values, _vectors);
        int count = 1;
        while (count < _values.Length && _values[count] > contrastOfNoise)
        {
            count++;
        }

        return Keep(0, count);
    }

    private Dense<float> Keep(int first, int count)
    {
        _vectors.RowRange(first, count).ConvertTo(_weights);
        return _weights.RowRange(0, count);
    }

    private static Dense<float> Fixed(Combination combination, IReadOnlyList<string> electrodes)
    {
        int count = electrodes.Count;
        if (count < 2 && combination is Combination.Bipolar or Combination.Laplacian)
        {
            throw new InputException(
                "'power' needs two channels or more for that combination, and has one. Set combination=native.");
        }

        var near = new Neighbourhood(electrodes);
        IEnumerable<int> all = Enumerable.Range(0, count);
        float[] Against(int centre, params int[] others) =>
            [.. all.Select(electrode => electrode == centre ? 1 : others.Contains(electrode) ? -1f / others.Length : 0)];
        float[][] rows = combination switch
        {
            Combination.Average => [[.. all.Select(_ => 1f / count)]],
            Combination.Laplacian => [Against(near.Centre, near.Around(near.Centre))],
            Combination.Bipolar => [.. all.Select(electrode => (A: electrode, B: near.Around(electrode)[0]))
                .DistinctBy(pair => (Math.Min(pair.A, pair.B), Math.Max(pair.A, pair.B)))
                .Select(pair => Against(pair.A, pair.B))],
            _ => [.. all.Select(electrode => Against(electrode))],
        };
        return new Dense<float>([.. rows.SelectMany(row => row)], rows.Length, count);
    }
}
