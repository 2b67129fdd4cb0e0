using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>For each target, the weighted sum over sub-bands of the squared canonical correlation with its harmonics.</summary>
internal sealed class CcaScorer : WindowScorer
{
    private readonly FilterBank _bank;
    private readonly Sinusoids _references;
    private readonly Orthonormaliser _orthonormaliser;
    private readonly CanonicalCorrelation _correlation;
    private readonly Dense<float> _white;

    public CcaScorer(DecoderSetup setup, SubBands bands, double[][] harmonicsHz)
        : base(setup)
    {
        int channels = setup.Channels.Count;
        _bank = new FilterBank(setup, bands);
        _references = new Sinusoids(harmonicsHz, setup.SampleRateHz, setup.WindowSamples);
        _orthonormaliser = new Orthonormaliser(channels);
        _white = new(channels, setup.WindowSamples);
        _correlation = new CanonicalCorrelation(channels, _references.GroupRows);
    }

    protected override void Score(Window window, Span<double> scores)
    {
        Dense<float> white = _white.ColumnRange(0, window.Length);
        _bank.Load(window);
        for (int band = 0; band < _bank.Bands; band++)
        {
            _orthonormaliser.Apply(_bank.Filter(band), white);
            for (int target = 0; target < scores.Length; target++)
            {
                scores[target] += _bank.Weight(band) * _correlation.Squared(white, _references.Of(target, window.Length));
            }
        }
    }
}
