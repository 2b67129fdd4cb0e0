using PhaseBci.Core.Paradigms;

namespace PhaseBci.Live.Calibrating;

/// <summary>The trials of a calibration, and its breaks.</summary>
[Experimental("PHASEBCI")]
public sealed record CalibrationPlan(IReadOnlyList<Gaze> Trials)
{
    private const double SecondsBetweenBreaks = 150;
    private const int TargetsPerRestTrial = 4;

    /// <summary>Null gives a break every few minutes.</summary>
    public int? TrialsBetweenBreaks { get; init; }

    public double BreakSeconds { get; init; } = 20;

    /// <summary>A cue lasts up to this much longer, at random, so that the onset cannot be foreseen.</summary>
    public double CueJitterSeconds { get; init; }

    /// <summary>How often a rejected trial is shown again before it is kept as it is.</summary>
    public int Repeats { get; init; } = 2;

    public int Seed { get; init; } = 1;

    /// <summary>Every target once in each block, shuffled or else in the order of the paradigm.</summary>
    public static CalibrationPlan Blocks(Paradigm paradigm, int blocks, bool rest, int seed, bool inOrder = false)
    {
        int rests = rest ? Math.Max(2, paradigm.Targets.Count / TargetsPerRestTrial) : 0;
        Gaze[] block = [.. Enumerable.Range(0, paradigm.Targets.Count).Select(Gaze.At), .. Enumerable.Repeat(Gaze.Rest, rests)];
        return inOrder
            ? new CalibrationPlan([.. Enumerable.Repeat(block, blocks).SelectMany(trials => trials)]) { Seed = seed }
            : Shuffled(block, blocks, seed);
    }

    /// <summary>
    /// So many targets, once each, spread evenly over the frequencies: enough for a decoder that shares what it learns.
    /// </summary>
    public static CalibrationPlan Some(Paradigm paradigm, int targets, int seed)
    {
        int[] byFrequency =
            [.. Enumerable.Range(0, paradigm.Targets.Count).OrderBy(target => paradigm.Targets[target].FrequencyHz)];
        return Shuffled([.. Enumerable.Range(0, targets)
            .Select(k => Gaze.At(byFrequency[k * (byFrequency.Length - 1) / (targets - 1)]))], 1, seed);
    }

    public int BreakAfter(TrialPlan trial) =>
        TrialsBetweenBreaks ?? (int)Math.Ceiling(SecondsBetweenBreaks / (trial.CueSeconds + trial.StimulusSeconds));

    /// <summary>What is left after the trials of an earlier session.</summary>
    public CalibrationPlan Without(IEnumerable<Gaze> done)
    {
        List<Gaze> left = [.. Trials];
        foreach (Gaze gaze in done)
        {
            left.Remove(gaze);
        }

        return this with { Trials = left };
    }

    private static CalibrationPlan Shuffled(Gaze[] block, int blocks, int seed)
    {
        var random = new Random(seed);
        List<Gaze> trials = [];
        for (int count = 0; count < blocks; count++)
        {
            random.Shuffle(block);
            trials.AddRange(block);
        }

        return new CalibrationPlan(trials) { Seed = seed };
    }
}
