namespace PhaseBci.Decoding.Live;

/// <summary>What went wrong in a trial between its onset and its decision. Calibration shows such a trial again.</summary>
[Flags]
public enum TrialFaults
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Samples were lost or unusable.</summary>
    Gap = 1,

    /// <summary>An electrode jumped far beyond its usual range.</summary>
    Artefact = 2,

    /// <summary>The display missed refreshes.</summary>
    MissedFrames = 4,
}
