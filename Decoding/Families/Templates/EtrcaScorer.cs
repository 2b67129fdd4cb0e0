using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Templates;

/// <summary>
/// Correlates a window with each template, both seen through the ensemble W. As ⟨WX, WT⟩ = ⟨WᵀWX, T⟩, the work grows with the
/// number of targets and not with its square.
/// </summary>
internal sealed class EtrcaScorer : WindowScorer
{
    private readonly FilterBank _bank;
    private readonly Dense<float>[] _metrics;
    private readonly Dense<float>[] _templates;
    private readonly Dense<double> _templateEnergies;
    private readonly Dense<float> _weighted;

    public EtrcaScorer(DecoderSetup setup, Parameters parameters)
        : base(setup)
    {
        int channels = setup.Channels.Count;
        int samples = setup.WindowSamples;
        _bank = new FilterBank(setup, SubBands.Causal(setup));
        _metrics = [.. parameters.GetMatrices(Stored.Filters, _bank.Bands, setup.Targets, channels).Select(MetricOf)];
        _templates = parameters.GetMatrices(Stored.Templates, setup.Targets * _bank.Bands, channels, samples);
        _templateEnergies = new(_templates.Length, samples + 1);
        _weighted = new(channels, samples);
        foreach ((int index, Dense<float> template) in _templates.Index())
        {
            Products.Multiply(_metrics[index % _bank.Bands], template, _weighted);
            for (int sample = 0; sample < samples; sample++)
            {
                _templateEnergies[index, sample + 1] =
                    _templateEnergies[index, sample] + Inner(_weighted.ColumnRange(sample, 1), template.ColumnRange(sample, 1));
            }
        }
    }

    protected override void Score(Window window, Span<double> scores)
    {
        Dense<float> weighted = _weighted.ColumnRange(0, window.Length);
        _bank.Load(window);
        for (int band = 0; band < _bank.Bands; band++)
        {
            Dense<float> signals = _bank.Filter(band);
            Products.Multiply(_metrics[band], signals, weighted);
            double energy = Inner(weighted, signals);
            double weight = _bank.Weight(band);
            for (int target = 0; target < scores.Length; target++)
            {
                int index = (target * _bank.Bands) + band;
                double shared = Inner(weighted, _templates[index].ColumnRange(0, window.Length));
                scores[target] += weight * new Moments(shared, energy, _templateEnergies[index, window.Length]).Correlation;
            }
        }
    }

    private static Dense<float> MetricOf(Dense<float> ensemble)
    {
        Dense<float> transposed = new(ensemble.Columns, ensemble.Rows), metric = new(ensemble.Columns, ensemble.Columns);
        ensemble.TransposeTo(transposed);
        Products.Gram(transposed, metric);
        return metric;
    }

    private static double Inner(Dense<float> a, Dense<float> b)
    {
        double sum = 0;
        for (int row = 0; row < a.Rows; row++)
        {
            sum += TensorPrimitives.Dot(a[row], b[row]);
        }

        return sum;
    }
}
