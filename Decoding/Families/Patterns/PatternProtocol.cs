using PhaseBci.Core.Paradigms;

namespace PhaseBci.Decoding.Families.Patterns;

/// <summary>
/// The checkerboard paper's calibration: many random patterns, each shown once, alone and in the middle of the screen.
/// </summary>
[Experimental("PHASEBCI")]
public static class PatternProtocol
{
    public const int TrialsPerRun = 20;

    private const int Runs = 10;
    private const int SideCells = 5;
    private const double ReversalsHz = 6;

    /// <summary>The same seed gives the same paradigm, so an interrupted calibration can go on.</summary>
    public static Paradigm Create(int seed) => new()
    {
        Name = FormattableString.Invariant($"{Runs * TrialsPerRun} random checkerboard patterns, seed {seed}"),
        Waveform = Waveform.Reversal,
        Trial = new TrialPlan { StimulusSeconds = 6, CueSeconds = 2 },
        Appearance = new Appearance { SizeDegrees = 5.7, OneAtATime = true },
        Targets =
        [
            .. RandomPatterns(seed).Take(Runs * TrialsPerRun).Select((pattern, index) => new Target(
                $"{index + 1}", $"pattern {index + 1}", ReversalsHz, Pattern: pattern)),
        ],
    };

    // Each cell holds checks with a chance of one half. No pattern is empty or comes twice.
    private static IEnumerable<CellPattern> RandomPatterns(int seed)
    {
        var random = new Random(seed);
        return Enumerable.InfiniteSequence(0, 1)
            .Select(_ => random.Next(1, 1 << (SideCells * SideCells)))
            .Distinct()
            .Select(bits => Enumerable.Range(0, SideCells * SideCells).Select(cell => ((bits >> cell) & 1) == 1 ? '#' : '.'))
            .Select(cells => new CellPattern([.. cells.Chunk(SideCells).Select(row => new string(row))]));
    }
}
