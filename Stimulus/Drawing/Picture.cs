using PhaseBci.Stimulus.Lettering;
using SkiaSharp;

namespace PhaseBci.Stimulus.Drawing;

/// <summary>A scene laid out for one size, which serves for its still frames and for every frame of its flicker.</summary>
/// <param name="Scene">What it shows.</param>
/// <param name="Size">In pixels.</param>
/// <param name="Quads">From back to front.</param>
/// <param name="Sprites">One for each quad of ink, in their order. They do not overlap.</param>
internal sealed record Picture(Scene Scene, SKSizeI Size, Quad[] Quads, Sprite[] Sprites)
{
    /// <summary>The side in pixels of the grains of the targets' texture; 0 where they have none.</summary>
    public int Grain { get; init; }
}
