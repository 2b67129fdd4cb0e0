using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Patterns;

namespace PhaseBci.Live.Calibrating;

/// <summary>A way to calibrate: the product's own, or a paper's.</summary>
[Experimental("PHASEBCI")]
public sealed record Protocol(Paradigm Paradigm, int Blocks, string Decoder)
{
    private const int UsualTrials = 48;
    private const int MostUsualBlocks = 5;

    private Func<CalibrationPlan, CalibrationPlan> Pace { get; init; } = plan => plan;

    public static Protocol Usual(Paradigm paradigm) => new(
        paradigm,
        Math.Clamp((int)Math.Round((double)UsualTrials / paradigm.Targets.Count), 1, MostUsualBlocks),
        DecoderLookup.Auto);

    public static Protocol Preset(string name, int seed) => name.ToUpperInvariant() switch
    {
        "MLMVN" => Mlmvn(BuiltInParadigms.Get("phase6")),
        "PATTERNS" => new Protocol(PatternProtocol.Create(seed), Blocks: 1, "pattern")
        {
            Pace = plan =>
                plan with { TrialsBetweenBreaks = PatternProtocol.TrialsPerRun, BreakSeconds = 300, CueJitterSeconds = 1 },
        },
        _ => throw new InputException($"There is no preset '{name}'. Use mlmvn or patterns."),
    };

    public CalibrationPlan Plan(bool rest, int seed) => Pace(CalibrationPlan.Blocks(Paradigm, Blocks, rest, seed));

    private static Protocol Mlmvn(Paradigm phases) => new(
        phases with
        {
            Trial = phases.Trial with { StimulusSeconds = 5, CueSeconds = 1 },
            Appearance = new Appearance { SizeCentimetres = 6 },
        },
        Blocks: 20,
        "mlmvn");
}
