using System.Globalization;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Models;

/// <summary>Which windows a paradigm allows.</summary>
[Experimental("PHASEBCI")]
public static class WindowLengths
{
    /// <summary>Lengths that differ by less are the same.</summary>
    public const double ToleranceSeconds = 1e-6;

    // The response outlasts the flicker by the delay of the visual pathway, though not by the time given to move the gaze.
    private const double AfterglowSeconds = 0.14;

    /// <summary>The window that ends with the stimulus.</summary>
    public static double Whole(Paradigm paradigm) =>
        Math.Max(Math.Round(paradigm.Trial.StimulusSeconds - paradigm.Trial.LatencySeconds, 6), EpochCutter.SurveySeconds);

    /// <summary>The window that ends with the response.</summary>
    public static double Longest(TrialPlan trial) =>
        trial.StimulusSeconds - trial.LatencySeconds + Math.Min(trial.LatencySeconds, AfterglowSeconds);

    /// <exception cref="InputException">The window that is asked for is too short or too long.</exception>
    public static double Choose(Paradigm paradigm, double? seconds, bool stop)
    {
        TrialPlan trial = paradigm.Trial;
        double window = seconds ?? (stop ? Whole(paradigm) : Math.Min(Whole(paradigm), paradigm.PhaseLocked ? 2 : 4));
        double longest = Longest(trial);
        return window >= EpochCutter.SurveySeconds && window <= longest + ToleranceSeconds
            ? window
            : throw new InputException(string.Create(
                CultureInfo.InvariantCulture,
                $"A window of {window:0.###} s does not fit '{paradigm.Name}', whose stimulus lasts "
                + $"{trial.StimulusSeconds:0.###} s with a latency of {trial.LatencySeconds:0.###} s. "
                + $"Choose a window from {EpochCutter.SurveySeconds} to {longest:0.###} s."));
    }
}
