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

    private static readonly Appearance SixPhases =
        new() { SizeCentimetres = 6, ColumnGapCentimetres = 7.5, RowGapCentimetres = 7.75, Fixation = true };

    /// <summary>The papers' protocols by name, each with the built-in paradigm that it is a form of.</summary>
    public static IReadOnlyDictionary<string, string> Presets { get; } = new OrderedDictionary<string, string>
    {
        ["mlmvn"] = "phase6",
        ["patterns"] = "checkerboard",
        ["tdnn"] = "frequency5",
        ["cvcnn"] = "harmonic10",
    };

    /// <summary>The paper's fixed window; null leaves it to the model to stop early.</summary>
    public double? WindowSeconds { get; private init; }

    private bool InOrder { get; init; }

    private Func<CalibrationPlan, CalibrationPlan> Pace { get; init; } = plan => plan;

    public static Protocol Usual(Paradigm paradigm) => new(
        paradigm,
        Math.Clamp((int)Math.Round((double)UsualTrials / paradigm.Targets.Count), 1, MostUsualBlocks),
        DecoderLookup.Auto);

    public static Protocol Preset(string name, int seed) => name.ToUpperInvariant() switch
    {
        "MLMVN" => new Protocol(Timed("mlmvn", cueSeconds: 1, stimulusSeconds: 5) with { Appearance = SixPhases }, 20, "mlmvn")
        {
            InOrder = true,
        },
        "PATTERNS" => new Protocol(PatternProtocol.Create(seed), Blocks: 1, "pattern")
        {
            Pace = plan =>
                plan with { TrialsBetweenBreaks = PatternProtocol.TrialsPerRun, BreakSeconds = 300, CueJitterSeconds = 1 },
        },
        "TDNN" => new Protocol(Timed("tdnn", cueSeconds: 2, stimulusSeconds: 20, latencySeconds: 2), Blocks: 5, "tdnn")
        {
            WindowSeconds = 2,
        },
        "CVCNN" => new Protocol(Timed("cvcnn", cueSeconds: 2, stimulusSeconds: 5), Blocks: 10, "cvcnn")
        {
            WindowSeconds = 1,
            Pace = plan => plan with { TrialsBetweenBreaks = 10 },
        },
        _ => throw new InputException($"There is no preset '{name}'. Use one of {string.Join(", ", Presets.Keys)}."),
    };

    public CalibrationPlan Plan(bool rest, int seed) => Pace(CalibrationPlan.Blocks(Paradigm, Blocks, rest, seed, InOrder));

    private static Paradigm Timed(string preset, double cueSeconds, double stimulusSeconds, double? latencySeconds = null)
    {
        Paradigm usual = BuiltInParadigms.Get(Presets[preset]);
        return usual with
        {
            Trial = usual.Trial with
            {
                CueSeconds = cueSeconds,
                StimulusSeconds = stimulusSeconds,
                LatencySeconds = latencySeconds ?? usual.Trial.LatencySeconds,
            },
        };
    }
}
