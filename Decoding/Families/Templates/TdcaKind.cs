using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;
using static System.FormattableString;

namespace PhaseBci.Decoding.Families.Templates;

/// <summary>
/// Task-discriminant component analysis: Liu, Chen, Shi, Wang, Gao and Gao, IEEE Trans. Neural Syst. Rehabil. Eng. 29 (2021). One
/// set of filters over channels and delays, shared by all targets, is found by Fisher's criterion.
/// </summary>
internal sealed class TdcaKind : IDecoderKind
{
    // Delayed copies of a band-passed signal are nearly dependent.
    private const double Ridge = 1e-3;

    // Fitting takes time in proportion to the cube of this.
    private const int MostRows = 512;

    private static readonly DecoderOption HarmonicCount = Harmonics.Option(5);
    private static readonly DecoderOption Delays = new("delays", "5", "delayed copies of each channel, one sample apart");
    private static readonly DecoderOption Components = new("components", "8", "discriminant filters to keep");

    public string Name => "tdca";

    public string Summary => "Templates under discriminant filters in space and time (Liu 2021)";

    public DecoderTraits Traits => DecoderTraits.NeedsCalibration | DecoderTraits.NeedsEveryTarget | DecoderTraits.NeedsPhase;

    public IReadOnlyList<DecoderOption> Options => [HarmonicCount, Delays, Components, SubBands.Count, SubBands.Step];

    public string? WhyUnsuitable(Paradigm paradigm) => Harmonics.WhyMainsHidesATarget(paradigm);

    public Parameters Fit(DecoderSetup setup, Training training)
    {
        var repetitions = new Repetitions(Name, fewest: 2, setup, training);
        (DelayedCopies copies, FilterBank bank, Sinusoids references, int components) = PartsFor(setup);
        FisherScatter[] scatters = [.. Enumerable.Range(0, bank.Bands).Select(_ => new FisherScatter(copies))];
        var means = new Dense<float>[setup.Targets][];
        for (int target = 0; target < setup.Targets; target++)
        {
            Dense<float> reference = references.Of(target, setup.WindowSamples);
            means[target] = repetitions.Average(target, bank, (band, trial) => scatters[band].AddTrial(trial, reference));
            for (int band = 0; band < bank.Bands; band++)
            {
                scatters[band].AddMean(means[target][band], reference, repetitions.Count(target));
            }
        }

        Dense<float>[] filters = Dense.Many<float>(bank.Bands, components, copies.Rows);
        for (int band = 0; band < bank.Bands; band++)
        {
            training.Cancellation.ThrowIfCancellationRequested();
            (Dense<double> between, Dense<double> within) = scatters[band].Finish();
            Cholesky.AddRidge(within, Ridge);
            SpatialFilters.Maximise(between, within, filters[band]);
        }

        IEnumerable<Dense<float>> templates =
            means.SelectMany(bands => bands.Select((mean, band) => SpatialFilters.Apply(filters[band], copies.Of(mean))));
        return new Parameters().SetMatrices(Stored.Filters, filters).SetMatrices(Stored.Templates, templates);
    }

    public IScorer Load(DecoderSetup setup, Parameters parameters)
    {
        (DelayedCopies copies, FilterBank bank, Sinusoids references, int components) = PartsFor(setup);
        return new TdcaScorer(
            setup,
            bank,
            copies,
            references,
            parameters.GetMatrices(Stored.Filters, bank.Bands, components, copies.Rows),
            parameters.GetMatrices(Stored.Templates, setup.Targets * bank.Bands, components, setup.WindowSamples));
    }

    private static (DelayedCopies Copies, FilterBank Bank, Sinusoids References, int Components) PartsFor(DecoderSetup setup)
    {
        int channels = setup.Channels.Count;
        int delays = setup.Options.Count(Delays, 0, 16);
        if (channels * (delays + 1) > MostRows)
        {
            throw new InputException(
                Invariant($"'tdca' takes at most {MostRows} channels and delayed copies, and has ")
                + Invariant($"{channels * (delays + 1)}. List fewer channels in the paradigm, or set fewer delays."));
        }

        var copies = new DelayedCopies(channels, delays, setup.WindowSamples);
        return (
            copies,
            new FilterBank(setup, SubBands.Causal(setup), history: copies.Delays),
            new Sinusoids(Harmonics.Of(setup, HarmonicCount), setup.SampleRateHz, setup.WindowSamples),
            Math.Min(setup.Options.Count(Components, 1, 64), copies.Rows));
    }
}
