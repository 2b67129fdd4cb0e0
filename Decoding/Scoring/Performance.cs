namespace PhaseBci.Decoding.Evaluation;

/// <summary>The figures of a decoder on test trials.</summary>
/// <param name="Targets">The number of targets.</param>
/// <param name="Outcomes">Every test of a target trial or a rest trial.</param>
public sealed record Performance(int Targets, IReadOnlyList<TrialOutcome> Outcomes)
{
    /// <summary>The time to move the gaze, which the bit rate adds to each selection.</summary>
    public const double GazeShiftSeconds = 0.5;

    /// <summary>The window that was used.</summary>
    public double WindowSeconds { get; init; }

    /// <summary>The decoder of each fold; they differ only for <c>auto</c>.</summary>
    public IReadOnlyList<string> Decoders { get; init; } = [];

    /// <summary>What was amiss, and why <c>auto</c> chose as it did, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The number of tests of target trials.</summary>
    public int Trials => OfTargets.Count();

    /// <summary>From 0 to 1, over target trials; no selection counts as wrong.</summary>
    public double Accuracy => OfTargets.Select(outcome => outcome.IsHit ? 1.0 : 0).DefaultIfEmpty().Average();

    /// <summary>The mean time from the onset of a target trial to the last sample used.</summary>
    public double SelectionSeconds => OfTargets.Select(outcome => outcome.Selection.SelectionSeconds).DefaultIfEmpty().Average();

    /// <summary>Wolpaw's information transfer rate.</summary>
    public double ItrBitsPerMinute => BitsPerMinute(Targets, Accuracy, SelectionSeconds);

    /// <summary>The number of tests of rest trials.</summary>
    public int RestTrials => Outcomes.Count(outcome => outcome.Gaze.IsRest);

    /// <summary>The number of rest trials in which something was selected.</summary>
    public int FalseSelections => Outcomes.Count(outcome => outcome.Gaze.IsRest && outcome.Selection.Target is not null);

    /// <summary>For each target, its accuracy; null for one that was not tested.</summary>
    public IReadOnlyList<double?> TargetAccuracy =>
        [.. ByTarget.Select(outcomes => outcomes.Average(outcome => (double?)(outcome.IsHit ? 1 : 0)))];

    /// <summary>
    /// A row for each target looked at, with a column for each target selected. A trial with no selection is in none.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<int>> Confusion =>
    [
        .. ByTarget.Select(outcomes =>
            Enumerable.Range(0, Targets).Select(target => outcomes.Count(outcome => outcome.Selection.Target == target))
                .ToArray()),
    ];

    private IEnumerable<TrialOutcome> OfTargets => Outcomes.Where(outcome => outcome.Gaze.Target is not null);

    private IEnumerable<TrialOutcome[]> ByTarget =>
        Enumerable.Range(0, Targets).Select(target => Outcomes.Where(outcome => outcome.Gaze.Target == target).ToArray());

    /// <summary>Wolpaw's rate, with <see cref="GazeShiftSeconds"/> added to each selection; zero at chance and below.</summary>
    public static double BitsPerMinute(int targets, double accuracy, double selectionSeconds)
    {
        double errors = accuracy < 1 ? (1 - accuracy) * Math.Log2((1 - accuracy) / (targets - 1)) : 0;
        double bits = accuracy * targets > 1 ? Math.Log2(targets) + (accuracy * Math.Log2(accuracy)) + errors : 0;
        return bits * 60 / (selectionSeconds + GazeShiftSeconds);
    }
}
