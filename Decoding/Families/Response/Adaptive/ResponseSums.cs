using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Adaptive;

/// <summary>
/// All that is kept of past trials for their response. These are sums, so they do not grow, and a trial can be taken out again.
/// They hold unfiltered EEG with its past, in the order lag · channels + channel, so that any later whitener applies to them.
/// </summary>
internal sealed class ResponseSums
{
    private readonly DecoderSetup _setup;
    private readonly (Dense<float> Axes, float[] Exposures)?[] _ownAxes;

    public ResponseSums(DecoderSetup setup, Shapes shapes)
    {
        int past = (Whitener.OrderFor(setup) + 1) * setup.Channels.Count;
        _setup = setup;
        _ownAxes = new (Dense<float>, float[])?[setup.Targets];
        Shapes = shapes;
        Shared = new(shapes.Count, shapes.Count + past);
        Own = new(shapes.AllModes.Rows, Shared.Columns);
    }

    public Shapes Shapes { get; }

    /// <summary>Each shape's products with every shape, and then with the EEG.</summary>
    public Dense<float> Shared { get; }

    /// <summary>The same for each mode of each target, over that target's trials.</summary>
    public Dense<float> Own { get; }

    /// <summary>Adds trials of one target that saw the same light, or takes them out if their weights are negative.</summary>
    /// <param name="trials">All with weights of one sign.</param>
    /// <param name="shown">Each shape as that light draws it, by samples. It is overwritten.</param>
    public void Add(IReadOnlyList<WeightedTrial> trials, Dense<float> shown)
    {
        int shapes = Shapes.Count, channels = _setup.Channels.Count, target = trials[0].Target!.Value;
        var lagged = new Dense<float>(Shared.Columns - shapes, shown.Columns);
        var total = new float[shown.Columns];
        foreach (WeightedTrial trial in trials)
        {
            float[] weights = [.. trial.Weights.Select((weight, n) => weight * Emphasis(n))];
            TensorPrimitives.Add(total.AsSpan(0, trial.Length), weights, total);
            for (int row = 0; row < Math.Min(lagged.Rows, trial.Length * channels); row++)
            {
                var (lag, channel) = Math.DivRem(row, channels);
                Span<float> sum = lagged[row][lag..trial.Length];
                TensorPrimitives.MultiplyAdd(trial.Eeg[channel][..^lag], weights.AsSpan(lag), sum, sum);
            }
        }

        Add(target, shown, lagged, total);
    }

    /// <summary>Adds a weighted sum of a target's lagged EEG. The shapes as shown and the weights are overwritten.</summary>
    public void Add(int target, Dense<float> shown, Dense<float> lagged, float[] total)
    {
        int shapes = Shapes.Count;
        var products = new Dense<float>(shapes, Shared.Columns);
        Products.Cross(shown, lagged, products.ColumnRange(shapes, lagged.Rows));
        int sign = Math.Sign(TensorPrimitives.Sum<float>(total));
        TensorPrimitives.Abs<float>(total, total);
        TensorPrimitives.Sqrt<float>(total, total);
        shown.ScaleColumns(total);
        Products.Gram(shown, products.ColumnRange(0, shapes));
        products.ColumnRange(0, shapes).Scale(sign);
        Shared.Add(products);
        OwnOf(target).Add(SpatialFilters.Apply(Shapes.Modes(target), products));
        _ownAxes[target] = null;
    }

    public Dense<float> OwnOf(int target) => Own.RowRange(target * Shapes.Rank, Shapes.Rank);

    /// <summary>The mixtures of a target's modes that its trials tell of independently, and how much they tell of each.</summary>
    public (Dense<float> Axes, float[] Exposures) OwnAxes(int target)
    {
        if (_ownAxes[target] is null)
        {
            var gram = new Dense<double>(Shapes.Rank, Shapes.Rank);
            Products.Cross(OwnOf(target).ColumnRange(0, Shapes.Count), Shapes.Modes(target), gram);
            _ownAxes[target] = AxesOf(gram);
        }

        return _ownAxes[target]!.Value;
    }

    /// <summary>The eigenvectors and eigenvalues of a Gram matrix, which is overwritten.</summary>
    public static (Dense<float> Axes, float[] Exposures) AxesOf(Dense<double> gram)
    {
        var (axes, exposures) = Components.Strongest(gram, gram.Rows);
        return (axes, [.. exposures.Select(exposure => (float)Math.Max(exposure, 0))]);
    }

    public void Fade(float factor)
    {
        Shared.Scale(factor);
        Own.Scale(factor);
        foreach (var (_, exposures) in _ownAxes.OfType<(Dense<float>, float[])>())
        {
            TensorPrimitives.Multiply(exposures, factor, exposures);
        }
    }

    // Decisions mostly fall early in a trial, so what happens there matters most.
    private float Emphasis(int sample) => (float)(1 / (1 + (sample / _setup.SampleRateHz / Tuning.HalfWeightSeconds)));
}
