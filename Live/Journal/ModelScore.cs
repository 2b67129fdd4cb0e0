using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.Live.Journal;

/// <summary>How one model did in the trials that it decided.</summary>
/// <param name="Model">Its id.</param>
/// <param name="Trials">Their number.</param>
/// <param name="Accuracy">
/// From 0 to 1. With cues, no selection counts as wrong. Without, it is the share of the selections that were not taken back.
/// </param>
/// <param name="SelectionS">The mean time from the onset to the last sample used.</param>
/// <param name="ItrBitsPerMin">Wolpaw's rate over the time that the trials and their gaps really took.</param>
[Experimental("PHASEBCI")]
public sealed record ModelScore(string Model, int Trials, double Accuracy, double SelectionS, double ItrBitsPerMin)
{
    internal static ModelScore Of(IReadOnlyList<RunSelection> trials, int mistakes, int targets)
    {
        double accuracy = Math.Max(0, 1 - ((double)mistakes / trials.Count));
        double seconds = trials.Average(trial => trial.ElapsedSeconds);
        return new ModelScore(
            trials[^1].Model,
            trials.Count,
            accuracy,
            trials.Average(trial => trial.Selection.SelectionSeconds),
            Performance.BitsPerMinute(targets, accuracy, seconds - Performance.GazeShiftSeconds));
    }

    /// <summary>A trial that selects nothing may be a rest, so it costs time and is no mistake. Null if all are such.</summary>
    internal static ModelScore? OfFreeSpelling(IReadOnlyList<RunSelection> trials, int takenBack, int targets)
    {
        RunSelection[] made = [.. trials.Where(trial => trial.Selection.Target is not null)];
        if (made.Length == 0)
        {
            return null;
        }

        ModelScore score = Of(made, takenBack, targets);
        double seconds = trials.Sum(trial => trial.ElapsedSeconds) / made.Length;
        return score with
        {
            Trials = trials.Count,
            ItrBitsPerMin = Performance.BitsPerMinute(targets, score.Accuracy, seconds - Performance.GazeShiftSeconds),
        };
    }
}
