using PhaseBci.Core.Paradigms;

namespace PhaseBci.Stimulus.Comfort;

/// <summary>Counts flashes as the guidance does: one is a pair of opposing changes at one point of the screen.</summary>
internal static class FlashRate
{
    private static readonly int[] RefreshRates = [240, 144, 120, 60];

    /// <summary>In a target's busiest second. A check flashes once in two reversals.</summary>
    public static double Of(Target target, Paradigm paradigm) => target switch
    {
        { Code: { } code } => MostChanges(code) / 2.0,
        { FrequencyHz: > 0 } => target.FrequencyHz / (paradigm.Waveform == Waveform.Reversal ? 2 : 1),
        _ => MostTurns(paradigm.LightOf(target), paradigm.Trial.StimulusSeconds) / 2.0,
    };

    // Any other kind of light is watched frame by frame, on the fastest display that can show it.
    private static int MostTurns(Light light, double seconds)
    {
        int refreshHz = RefreshRates.FirstOrDefault(hz => light.WhyUnshowable(hz) is null, RefreshRates[0]);
        var turns = new List<int>();
        for (int frame = 1, direction = 0; frame <= Math.Max(seconds, 1) * refreshHz; frame++)
        {
            int step = Math.Sign(light.Luminance(frame, refreshHz) - light.Luminance(frame - 1, refreshHz));
            if (step != 0 && step != direction)
            {
                turns.Add(frame);
                direction = step;
            }
        }

        return turns.Select((first, index) => turns.Skip(index).TakeWhile(frame => frame < first + refreshHz).Count())
            .DefaultIfEmpty().Max();
    }

    private static int MostChanges(CodeLight code)
    {
        int length = code.Bits.Length;
        int second = (int)Math.Ceiling(code.BitsHz);
        int ChangeAt(int bit) => code.Bits[bit % length] == code.Bits[(bit + 1) % length] ? 0 : 1;
        int changes = Enumerable.Range(0, second).Sum(ChangeAt);
        int most = changes;
        for (int start = 0; start < length; start++)
        {
            changes += ChangeAt(start + second) - ChangeAt(start);
            most = Math.Max(most, changes);
        }

        return most;
    }
}
