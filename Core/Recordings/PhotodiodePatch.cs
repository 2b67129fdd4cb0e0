namespace PhaseBci.Core.Recordings;

/// <summary>The patch in the top left corner of the screen from which a photodiode learns when frames really appear.</summary>
[Experimental("PHASEBCI")]
public static class PhotodiodePatch
{
    /// <summary>
    /// How long the patch stays lit, and then dark. That is longer than any display's lag, so each edge has one possible
    /// cause, and it keeps the patch at 2 Hz, well below the targets.
    /// </summary>
    public const double HalfCycleSeconds = 0.25;

    /// <summary>The patch's light, 0 or 1. It is dark between flickers and lights up with the first frame of each.</summary>
    public static double Light(Frame frame) =>
        frame.Flickers && frame.Index / (int)Math.Max(1, Math.Round(frame.RefreshHz * HalfCycleSeconds)) % 2 == 0 ? 1 : 0;
}
