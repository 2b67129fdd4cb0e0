using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Filters;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>
/// The design of a filter bank, after method M3 of Chen and colleagues (2015): sub-band n starts just under the nth harmonic of
/// the lowest frequency, and all end together.
/// </summary>
/// <param name="Filters">One cascade for each sub-band.</param>
/// <param name="ZeroPhase">Whether each runs backwards as well, from the end of the window.</param>
internal sealed record SubBands(IReadOnlyList<Biquad[]> Filters, bool ZeroPhase)
{
    private const double MarginHz = 2;
    private const double TopHz = 88;
    private const double NarrowestHz = 4;

    public static DecoderOption Count { get; } = new("bands", "3", "sub-bands of the filter bank");

    public static DecoderOption Step { get; } =
        new("band-step-hz", "auto", "sub-band n starts 2 Hz under n times this; auto follows the lowest frequency");

    /// <summary>A single band that passes everything.</summary>
    public static SubBands None { get; } = new([[]], ZeroPhase: false);

    /// <summary>Chebyshev filters run both ways, as published.</summary>
    public static SubBands Chebyshev(DecoderSetup setup) => new(Design(setup, order: 4, rippleDb: 0.5), ZeroPhase: true);

    /// <summary>
    /// Gentle filters run forwards only. Their phase shift is the same in a template and a trial, and the start of a filtered
    /// template is exactly the template of a shorter window.
    /// </summary>
    public static SubBands Causal(DecoderSetup setup) => new(Design(setup, order: 2, rippleDb: 0), ZeroPhase: false);

    /// <summary>n^-1.25 + 0.25 for sub-band n, as higher harmonics are weaker.</summary>
    public double Weight(int band) => Filters.Count == 1 ? 1 : Math.Pow(band + 1, -1.25) + 0.25;

    private static Biquad[][] Design(DecoderSetup setup, int order, double rippleDb)
    {
        double highestHz = setup.Paradigm.Targets.Max(target => target.FrequencyHz);
        double topHz = Math.Min(Math.Max(TopHz, highestHz + MarginHz), 0.45 * setup.SampleRateHz);
        double stepHz = StepHz(setup);
        Biquad[][] filters =
        [
            .. Enumerable.Range(1, setup.Options.Count(Count, 1, 10))
                .Select(band => Math.Max((band * stepHz) - MarginHz, band * stepHz / 2))
                .Where(lowHz => lowHz + NarrowestHz <= topHz)
                .Select(lowHz => FilterDesign.BandPass(order, lowHz, topHz, setup.SampleRateHz, rippleDb)),
        ];
        return filters.Length > 0 ? filters : [[]];
    }

    private static double StepHz(DecoderSetup setup)
    {
        // The publications' own layouts start at 8 and 9.25 Hz, and both are used with steps of 8 Hz.
        double lowestHz = setup.Paradigm.Targets.Min(target => target.FrequencyHz);
        return setup.Options.Text(Step) != Step.Default ? setup.Options.Number(Step, 1, TopHz)
            : lowestHz is >= 8 and < 10 ? 8
            : lowestHz;
    }
}
