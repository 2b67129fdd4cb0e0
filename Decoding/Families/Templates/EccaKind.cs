using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;

namespace PhaseBci.Decoding.Families.Templates;

/// <summary>
/// Extended CCA, the combination method of Nakanishi, Wang, Wang and Jung, PLoS ONE 10 (2015), in a filter bank.
/// </summary>
internal sealed class EccaKind : IDecoderKind
{
    private static readonly DecoderOption HarmonicCount = Harmonics.Option(3);

    public string Name => "ecca";

    public string Summary => "Canonical correlation with harmonics and with the person's own templates (Nakanishi 2015)";

    public DecoderTraits Traits => DecoderTraits.NeedsCalibration | DecoderTraits.NeedsEveryTarget | DecoderTraits.NeedsPhase;

    public IReadOnlyList<DecoderOption> Options => [HarmonicCount, SubBands.Count, SubBands.Step];

    public string? WhyUnsuitable(Paradigm paradigm) => Harmonics.WhyMainsHidesATarget(paradigm);

    public Parameters Fit(DecoderSetup setup, Training training)
    {
        var repetitions = new Repetitions(Name, fewest: 1, setup, training);
        var bank = new FilterBank(setup, SubBands.Causal(setup));
        return new Parameters().SetMatrices(
            Stored.Templates, Enumerable.Range(0, setup.Targets).SelectMany(target => repetitions.Average(target, bank)));
    }

    public IScorer Load(DecoderSetup setup, Parameters parameters) =>
        new EccaScorer(setup, parameters, Harmonics.Of(setup, HarmonicCount));
}
