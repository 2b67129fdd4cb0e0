namespace PhaseBci.Core.Paradigms;

/// <summary>How targets are drawn. At most one of the three sizes is given; with none, targets fill the window.</summary>
public sealed record Appearance
{
    /// <summary>A target's side as a share of the largest that its place in the grid allows, from 0 to 1.</summary>
    public double? SizeShare { get; init; }

    /// <summary>A target's side as a visual angle.</summary>
    public double? SizeDegrees { get; init; }

    /// <summary>A target's side on the screen.</summary>
    public double? SizeCentimetres { get; init; }

    /// <summary>From one target's edge to the next one's in a row; null spreads them over the window.</summary>
    [Experimental("PHASEBCI")]
    public double? ColumnGapCentimetres { get; init; }

    /// <summary>From one row's edge to the next one's; null spreads them over the window.</summary>
    [Experimental("PHASEBCI")]
    public double? RowGapCentimetres { get; init; }

    /// <summary>The cue is a small cross in the middle of the target, in place of its label and a ring.</summary>
    [Experimental("PHASEBCI")]
    public bool Fixation { get; init; }

    /// <summary>Michelson contrast of the flicker in linear light, from 0 to 1.</summary>
    public double Contrast { get; init; } = 1;

    /// <summary>Shows only the cued target, in the middle of the screen. Such a paradigm calibrates, but cannot select.</summary>
    public bool OneAtATime { get; init; }
}
