using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Locked;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Fixed;

/// <summary>Weighted ridge regression of any signal of the training trials on their <see cref="Design"/>.</summary>
internal sealed class Regression
{
    private readonly Design _design;
    private readonly (WeightedTrial[] Trials, EventTrains Trains)[] _groups;
    private readonly float[] _emphasis;
    private readonly Dense<float> _regressors;
    private readonly Dense<double> _gram;

    public Regression(DecoderSetup setup, LightTiming timing, Design design, IReadOnlyList<WeightedTrial> trials)
    {
        _design = design;
        _emphasis = [.. Enumerable.Range(0, trials.Max(trial => trial.Length))
            .Select(n => (float)(1 / (1 + (n / setup.SampleRateHz / Tuning.FixedHalfWeightSeconds))))];
        _groups = [.. trials.GroupBy(trial => trial.Light).Select(group =>
        {
            WeightedTrial longest = group.MaxBy(trial => trial.Length)!;
            EventTrains trains = design.Trains(longest.Epoch, longest.Target!.Value, timing, longest.Length);
            return (group.OrderByDescending(trial => trial.Length).ToArray(), trains);
        })];

        _regressors = new Dense<float>(design.Size, _emphasis.Length);
        _gram = new Dense<double>(design.Size, design.Size);
        foreach (var (group, regressors) in Groups())
        {
            float[] roots = WeightedSum.WeightsOf(group);
            TensorPrimitives.Multiply(roots, _emphasis.AsSpan(0, roots.Length), roots);
            TensorPrimitives.Sqrt(roots, roots);
            regressors.ScaleColumns(roots);
            Products.AddGram(regressors, _gram);
        }
    }

    /// <summary>A row of weights for each row of the signal.</summary>
    /// <param name="signalOf">A trial's signal.</param>
    /// <param name="strengths">
    /// For each row, the energy of response expected of it, as a share of the usual; null for all alike.
    /// </param>
    public Dense<float> Solve(Func<WeightedTrial, Dense<float>> signalOf, float[]? strengths = null)
    {
        var moments = new Dense<double>(signalOf(_groups[0].Trials[0]).Rows, _design.Size);
        foreach (var (group, regressors) in Groups())
        {
            Dense<float> sum = WeightedSum.Of(group, signalOf).Sum;
            sum.ScaleColumns(_emphasis.AsSpan(0, sum.Columns));
            Products.AddCross(sum, regressors, moments);
        }

        Dense<double> common = strengths is null ? Factor(Tuning.Ridge) : default;
        var weights = new Dense<float>(moments.Rows, moments.Columns);
        for (int row = 0; row < moments.Rows; row++)
        {
            Cholesky.Solve(strengths is null ? common : Factor(Tuning.Ridge / strengths[row]), moments[row]);
            TensorPrimitives.ConvertTruncating<double, float>(moments[row], weights[row]);
        }

        return weights;
    }

    /// <summary>What these weights predict for each trial.</summary>
    public Dictionary<WeightedTrial, Dense<float>> Predict(Dense<float> weights)
    {
        var predictions = new Dictionary<WeightedTrial, Dense<float>>();
        foreach (var (group, regressors) in Groups())
        {
            var prediction = new Dense<float>(weights.Rows, regressors.Columns);
            Products.Multiply(weights, regressors, prediction);
            Array.ForEach(group, trial => predictions[trial] = prediction.ColumnRange(0, trial.Length));
        }

        return predictions;
    }

    private Dense<double> Factor(double ridge)
    {
        Dense<double> factor = _gram.Clone();
        for (int i = 0; i < factor.Rows; i++)
        {
            factor[i, i] += ridge;
        }

        Cholesky.Factor(factor);
        return factor;
    }

    private IEnumerable<(WeightedTrial[] Trials, Dense<float> Regressors)> Groups()
    {
        foreach (var (trials, trains) in _groups)
        {
            Dense<float> regressors = _regressors.ColumnRange(0, trials[0].Length);
            _design.Regressors(trials[0].Epoch, trials[0].Target!.Value, trains, regressors);
            yield return (trials, regressors);
        }
    }
}
