using PhaseBci.Core.Text;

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

    /// <summary>What the light is at 0 and at 1. A lower <see cref="Contrast"/> keeps nearer to their mean.</summary>
    [Experimental("PHASEBCI")]
    public FlickerColours Colours { get; init; } = FlickerColours.BlackAndWhite;

    /// <summary>In place of a flash, fine grains of both colours appear on their mean, which stays steady.</summary>
    [Experimental("PHASEBCI")]
    public bool Texture { get; init; }

    /// <summary>Shows only the cued target, in the middle of the screen. Such a paradigm calibrates, but cannot select.</summary>
    public bool OneAtATime { get; init; }

    /// <summary>All of this that shapes the response, in words. Where two differ, so may the response.</summary>
    [Experimental("PHASEBCI")]
    public string Look => $"{(Texture ? "texture" : "flashes")} in {Colours}, contrast {Figure(100 * Contrast, " %")}{Size}";

    private string Size =>
        SizeDegrees is { } degrees ? $", size {Figure(degrees, "°")}"
        : SizeCentimetres is { } centimetres ? $", size {Figure(centimetres, " cm")}"
        : SizeShare is { } share ? $", size {Figure(100 * share, " %")}"
        : "";

    private static string Figure(double value, string unit) => Wording.Figure(value, "0.#", unit);
}
