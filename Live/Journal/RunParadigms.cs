using PhaseBci.Core.Paradigms;

namespace PhaseBci.Live.Journal;

/// <summary>What runs and their recordings ask of paradigms.</summary>
[Experimental("PHASEBCI")]
public static class RunParadigms
{
    /// <summary>
    /// Whether what was learned on one holds for the other. Labels, sizes and timing may differ; the light may not.
    /// </summary>
    public static bool FlickersLike(this Paradigm one, Paradigm other) =>
        one.Waveform == other.Waveform && one.Targets.Select(Light).SequenceEqual(other.Targets.Select(Light));

    /// <summary>A run marks every kind of trial, also where the file names no marker for it.</summary>
    public static Paradigm ForRun(this Paradigm paradigm) => paradigm with
    {
        Trial = paradigm.Trial with
        {
            RestMarker = paradigm.Trial.RestMarker ?? "PhaseBci: rest",
            UnlabelledMarker = paradigm.Trial.UnlabelledMarker ?? "PhaseBci: trial",
        },
    };

    public static Paradigm ForSelecting(this Paradigm paradigm) => paradigm.Appearance.OneAtATime
        ? throw new InputException(
            $"'{paradigm.Name}' shows one target at a time, so nothing can be selected. Make one that can "
            + "with 'choose-patterns'.")
        : paradigm.ForRun();

    /// <summary>The event text that starts a trial with this gaze.</summary>
    public static string? MarkerOf(this Paradigm paradigm, Gaze gaze) =>
        gaze.Target is { } target ? paradigm.Targets[target].Marker : gaze.IsRest
            ? paradigm.Trial.RestMarker
            : paradigm.Trial.UnlabelledMarker;

    private static Target Light(Target target) => target with { Label = "", Marker = "" };
}
