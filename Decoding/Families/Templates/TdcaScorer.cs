using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Templates;

/// <summary>
/// Correlates the filtered window and its projection on a target's harmonics with the same two parts of its template.
/// </summary>
internal sealed class TdcaScorer(
    DecoderSetup setup,
    FilterBank bank,
    DelayedCopies copies,
    Sinusoids references,
    Dense<float>[] filters,
    Dense<float>[] templates) : WindowScorer(setup)
{
    private readonly Dense<float> _components = new(filters[0].Rows, copies.Longest);
    private readonly Dense<float> _seen = new(filters[0].Rows, references.GroupRows);
    private readonly Dense<float> _expected = new(filters[0].Rows, references.GroupRows);

    protected override void Score(Window window, Span<double> scores)
    {
        Dense<float> components = _components.ColumnRange(0, window.Length);
        bank.Load(window);
        for (int band = 0; band < bank.Bands; band++)
        {
            Products.Multiply(filters[band], copies.Of(bank.Filter(band)), components);
            for (int target = 0; target < scores.Length; target++)
            {
                // The harmonics are orthonormal, so projections have the same moments as their coordinates.
                Dense<float> template = templates[(target * bank.Bands) + band].ColumnRange(0, window.Length);
                Products.Cross(components, references.Of(target, window.Length), _seen);
                Products.Cross(template, references.Of(target, window.Length), _expected);
                Moments both = Moments.Of(components, template) + Moments.Of(_seen, _expected);
                scores[target] += bank.Weight(band) * both.Correlation;
            }
        }
    }
}
