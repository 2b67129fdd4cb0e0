using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Simulation;

/// <summary>The monitor of a <see cref="SimulatedRecording"/>.</summary>
/// <param name="RefreshHz">Its true rate.</param>
/// <param name="MissedShare">The share of refreshes during flicker that a frame is not ready for.</param>
internal sealed record SimulatedDisplay(double RefreshHz = 60, double MissedShare = 0)
{
    /// <summary>The log of a stretch of refreshes, counted from the start of the recording.</summary>
    internal IEnumerable<Frame> Show(double startSeconds, long first, int count, RandomStream? flickerMisses)
    {
        for (int index = 0; index < count; index++)
        {
            // A late frame appears a refresh behind, and takes the place of the one after it.
            int missed = index > 0 && index < count - 1 && flickerMisses?.Chance(MissedShare / (1 - MissedShare)) == true ? 1 : 0;
            double seconds = startSeconds + ((first + index + missed) / RefreshHz);
            yield return new Frame(flickerMisses is null ? Frame.Still : index, seconds, RefreshHz, missed);
            index += missed;
        }
    }
}
