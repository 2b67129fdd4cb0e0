namespace PhaseBci.Core;

/// <summary>Sizes past which input is refused before anything is allocated for it.</summary>
[Experimental("PHASEBCI")]
public static class Limits
{
    public const int Channels = 1024;
    public const double SampleRateHz = 100_000;
    public const int Targets = 256;
    public const int PatternSideCells = 16;
    public const int CodeBits = 1 << 15;
    public const double StimulusSeconds = 120;
    public const int ParadigmBytes = 1 << 20;
    public const int StreamHeaderBytes = 4 << 20;
    public const int MarkerBytes = 64 << 10;
    public const int PublishedTextLength = 3000;
    public const int ModelBytes = 256 << 20;
}
