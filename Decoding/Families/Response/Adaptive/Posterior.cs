using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Adaptive;

/// <summary>
/// The sums, turned so that the coefficients are independent of each other: those of the response that all targets share, and
/// those of what each target has of its own.
/// </summary>
internal sealed class Posterior
{
    public Posterior(ResponseSums sums)
    {
        Shapes = sums.Shapes;
        Dense<float> shared = sums.Shared.Clone();
        Own = new Part[sums.Own.Rows / Shapes.Rank];
        for (int target = 0; target < Own.Length; target++)
        {
            var (axes, exposures) = sums.OwnAxes(target);
            Dense<float> products = SpatialFilters.Apply(axes, sums.OwnOf(target));
            Own[target] = new(SpatialFilters.Apply(axes, Shapes.Modes(target)), [.. exposures], products);

            // What a target's own response can explain says nothing of the shared one, however often that target is selected.
            Dense<float> explained = products.ColumnRange(0, Shapes.Count).Transposed();
            explained.ScaleColumns(Own[target].Variances((float)(Tuning.ExplainedShare * Tuning.UsualEnergy)));
            shared.Add(SpatialFilters.Apply(explained, products), -1);
        }

        var gram = new Dense<double>(Shapes.Count, Shapes.Count);
        shared.ColumnRange(0, Shapes.Count).ConvertTo(gram);
        var (sharedAxes, sharedExposures) = ResponseSums.AxesOf(gram);
        Shared = new(sharedAxes, sharedExposures, SpatialFilters.Apply(sharedAxes, shared));
    }

    public Shapes Shapes { get; }

    public Part Shared { get; }

    public Part[] Own { get; }

    /// <summary>A row of weights for each channel of the unfiltered EEG.</summary>
    public Dense<float> Unfiltered(int channels)
    {
        Dense<float> means = Shared.Eeg.ColumnRange(0, channels).Transposed();
        means.ScaleColumns(Shared.Variances((float)Tuning.UsualEnergy));
        return SpatialFilters.Apply(SpatialFilters.Apply(means, Shared.Axes), Shapes.Weights);
    }

    /// <summary>Coefficients that the trials tell of independently.</summary>
    /// <param name="Axes">For each, its mixture of the shapes.</param>
    /// <param name="Exposures">For each, the precision that the trials give it.</param>
    /// <param name="Products">For each, its products with every shape and then with the EEG.</param>
    public sealed record Part(Dense<float> Axes, float[] Exposures, Dense<float> Products)
    {
        public Dense<float> Eeg => Products.ColumnRange(Axes.Columns, Products.Columns - Axes.Columns);

        /// <summary>What the trials leave of each one's prior variance.</summary>
        public float[] Variances(float prior) => [.. Exposures.Select(exposure => prior / (1 + (prior * exposure)))];
    }
}
