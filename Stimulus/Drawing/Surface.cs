using SkiaSharp;

namespace PhaseBci.Stimulus.Drawing;

/// <summary>What a picture is drawn on, in real pixels.</summary>
/// <param name="Size">Of the window.</param>
/// <param name="ScreenWidth">Of the whole screen, which ties pixels to centimetres.</param>
internal sealed record Surface(SKSizeI Size, int ScreenWidth)
{
    /// <summary>A hundredth of the height, or less where the window is narrow. Text and margins are measured in it.</summary>
    public float Unit => Math.Min(Size.Height, Size.Width * 0.625f) / 100;

    /// <summary>The side of a texture's grain in pixels, which on a desk is a little under a tenth of a degree.</summary>
    public int Grain => Math.Max(1, ScreenWidth / 640);
}
