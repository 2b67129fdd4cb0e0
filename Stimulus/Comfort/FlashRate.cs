using PhaseBci.Core.Paradigms;

namespace PhaseBci.Stimulus.Comfort;

/// <summary>Counts flashes as the guidance does: one is a pair of opposing changes at one point of the screen.</summary>
internal static class FlashRate
{
    /// <summary>In a target's busiest second. A check flashes once in two reversals.</summary>
    public static double Of(Target target, Waveform waveform) =>
        target.Code is { } code ? MostChanges(code) / 2.0 : target.FrequencyHz / (waveform == Waveform.Reversal ? 2 : 1);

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
