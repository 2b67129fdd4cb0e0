using PhaseBci.Core.Paradigms;
using static System.FormattableString;

namespace PhaseBci.Stimulus.Timing;

/// <summary>Whether a paradigm survives being sampled at a refresh rate.</summary>
internal static class ParadigmFit
{
    private const int MostFramesCompared = 4096;

    /// <summary>Why the paradigm cannot be shown and what to do, or null if it can.</summary>
    public static string? Obstacle(Paradigm paradigm, double refreshHz)
    {
        int frames = (int)Math.Clamp(paradigm.Trial.StimulusSeconds * refreshHz, 2, MostFramesCompared);
        List<(Target Target, byte[] Light)> earlier = [];
        foreach (Target target in paradigm.Targets)
        {
            Light shown = paradigm.LightOf(target);
            if (shown.WhyUnshowable(refreshHz) is { } reason)
            {
                return $"Target '{target.Label}' {reason}";
            }

            // In a screen's 255 steps. A sine is exactly one half at its zero crossings, which must not fall on a tie.
            byte[] light =
                [.. Enumerable.Range(0, frames).Select(frame => (byte)((255 * shown.Luminance(frame, refreshHz)) + 0.75))];
            if (!light.AsSpan().ContainsAnyExcept(light[0]))
            {
                return Invariant($"At {refreshHz:0.##} Hz, target '{target.Label}' has the same light in every frame. ")
                    + "Change its frequency or phase.";
            }

            if (earlier.Find(seen => seen.Target.Pattern == target.Pattern && seen.Light.SequenceEqual(light)) is ({ } twin, _))
            {
                return Invariant($"At {refreshHz:0.##} Hz, targets '{twin.Label}' and '{target.Label}' show the same frames. ")
                    + "Move their frequencies or phases apart, or use another refresh rate.";
            }

            earlier.Add((target, light));
        }

        return null;
    }
}
