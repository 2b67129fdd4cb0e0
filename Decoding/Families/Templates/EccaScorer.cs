using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Templates;

/// <summary>
/// Sums the signed squares of four correlations: the canonical one of the window X with the harmonics Y, and that of X with the
/// template T under each of the spatial filters that CCA finds for (X, Y), (X, T) and (T, Y).
/// </summary>
internal sealed class EccaScorer : WindowScorer
{
    private const int FilterCount = 3;

    private readonly FilterBank _bank;
    private readonly Sinusoids _references;
    private readonly Dense<float>[] _templates;
    private readonly Dense<float>[] _whiteTemplates;
    private readonly Dense<double> _templateFilters;
    private readonly Orthonormaliser _orthonormaliser;
    private readonly CanonicalCorrelation _withReference;
    private readonly CanonicalCorrelation _withTemplate;
    private readonly Dense<double> _weights;
    private readonly Dense<float> _filters;
    private readonly Dense<float> _white;
    private readonly Dense<float> _components;
    private int _preparedLength;

    public EccaScorer(DecoderSetup setup, Parameters parameters, double[][] harmonicsHz)
        : base(setup)
    {
        int channels = setup.Channels.Count;
        int samples = setup.WindowSamples;
        _bank = new FilterBank(setup, SubBands.Causal(setup));
        _references = new Sinusoids(harmonicsHz, setup.SampleRateHz, samples);
        _templates = parameters.GetMatrices(Stored.Templates, setup.Targets * _bank.Bands, channels, samples);
        _whiteTemplates = Dense.Many<float>(_templates.Length, channels, samples);
        _templateFilters = new(_templates.Length, channels);
        _orthonormaliser = new Orthonormaliser(channels);
        _withReference = new CanonicalCorrelation(channels, _references.GroupRows);
        _withTemplate = new CanonicalCorrelation(channels, channels);
        _weights = new(FilterCount, channels);
        _filters = new(FilterCount, channels);
        _white = new(channels, samples);
        _components = new(2 * FilterCount, samples);
    }

    protected override void Score(Window window, Span<double> scores)
    {
        if (window.Length != _preparedLength)
        {
            PrepareTemplates(_preparedLength = window.Length);
        }

        Dense<float> white = _white.ColumnRange(0, window.Length);
        _bank.Load(window);
        for (int band = 0; band < _bank.Bands; band++)
        {
            Dense<float> signals = _bank.Filter(band);
            _orthonormaliser.Apply(signals, white);
            for (int target = 0; target < scores.Length; target++)
            {
                int index = (target * _bank.Bands) + band;
                double squared = _withReference.Squared(white, _references.Of(target, window.Length), _weights[0]);
                _withTemplate.Squared(white, _whiteTemplates[index].ColumnRange(0, window.Length), _weights[1]);
                Cholesky.SolveUpper(_orthonormaliser.Factor, _weights[0]);
                Cholesky.SolveUpper(_orthonormaliser.Factor, _weights[1]);
                _templateFilters[index].CopyTo(_weights[2]);
                double likeness = Likeness(signals, _templates[index].ColumnRange(0, window.Length));
                scores[target] += _bank.Weight(band) * (squared + likeness);
            }
        }
    }

    private void PrepareTemplates(int length)
    {
        Dense<float> centred = _white.ColumnRange(0, length);
        for (int index = 0; index < _templates.Length; index++)
        {
            Dense<float> white = _whiteTemplates[index].ColumnRange(0, length);
            _templates[index].ColumnRange(0, length).CopyTo(centred);
            centred.CentreRows();
            _orthonormaliser.Apply(centred, white);
            _withReference.Squared(white, _references.Of(index / _bank.Bands, length), _templateFilters[index]);
            Cholesky.SolveUpper(_orthonormaliser.Factor, _templateFilters[index]);
        }
    }

    private double Likeness(Dense<float> signals, Dense<float> template)
    {
        Dense<float> seen = _components.Part(0, FilterCount, 0, signals.Columns);
        Dense<float> expected = _components.Part(FilterCount, FilterCount, 0, signals.Columns);
        _weights.ConvertTo(_filters);
        Products.Multiply(_filters, signals, seen);
        Products.Multiply(_filters, template, expected);
        expected.CentreRows();
        double sum = 0;
        for (int filter = 0; filter < FilterCount; filter++)
        {
            sum += Moments.SignedSquare(Moments.Of(seen.RowRange(filter, 1), expected.RowRange(filter, 1)).Correlation);
        }

        return sum;
    }
}
