using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Templates;

/// <summary>
/// Ensemble task-related component analysis: Nakanishi, Wang, Chen, Wang, Gao and Jung, IEEE Trans. Biomed. Eng. 65 (2018). Each
/// target gives the spatial filter under which its trials are most alike, and all of these are applied to every target.
/// </summary>
internal sealed class EtrcaKind : IDecoderKind
{
    public string Name => "etrca";

    public string Summary => "Templates under an ensemble of task-related spatial filters (Nakanishi 2018)";

    public DecoderTraits Traits => DecoderTraits.NeedsCalibration | DecoderTraits.NeedsEveryTarget | DecoderTraits.NeedsPhase;

    public IReadOnlyList<DecoderOption> Options => [SubBands.Count, SubBands.Step];

    public string? WhyUnsuitable(Paradigm paradigm) => Harmonics.WhyMainsHidesATarget(paradigm);

    public Parameters Fit(DecoderSetup setup, Training training)
    {
        int channels = setup.Channels.Count;
        var repetitions = new Repetitions(Name, fewest: 2, setup, training);
        var bank = new FilterBank(setup, SubBands.Causal(setup));
        Dense<float>[] filters = Dense.Many<float>(bank.Bands, setup.Targets, channels);
        var means = new Dense<float>[setup.Targets][];
        var alike = new Dense<double>(channels, channels);
        for (int target = 0; target < setup.Targets; target++)
        {
            Dense<double>[] total = Dense.Many<double>(bank.Bands, channels, channels);
            means[target] = repetitions.Average(target, bank, (band, trial) => Products.AddGram(trial, total[band]));
            for (int band = 0; band < bank.Bands; band++)
            {
                // The paper's S, over pairs of different trials, is n² X̄X̄ᵀ - Q, which has the same eigenvectors against Q.
                Products.Gram(means[target][band], alike);
                SpatialFilters.Maximise(alike, total[band], filters[band].RowRange(target, 1));
            }
        }

        return new Parameters()
            .SetMatrices(Stored.Filters, filters)
            .SetMatrices(Stored.Templates, means.SelectMany(bands => bands));
    }

    public IScorer Load(DecoderSetup setup, Parameters parameters) => new EtrcaScorer(setup, parameters);
}
