using PhaseBci.Stimulus.Lettering;
using SkiaSharp;

namespace PhaseBci.Stimulus.Drawing;

/// <summary>A picture in the making.</summary>
internal sealed class Sketch(SKSizeI size)
{
    private readonly List<Quad> _quads = [];
    private readonly List<Sprite> _sprites = [];

    public static SKRect Centred(float x, float y, float width, float height) =>
        SKRect.Create(MathF.Round(x - (width / 2)), MathF.Round(y - (height / 2)), MathF.Round(width), MathF.Round(height));

    public void Add(Quad quad) => _quads.Add(quad);

    public void Plate(SKRect bounds, SKColor colour, float radius = 0, float stroke = 0) =>
        Add(new Quad(QuadKind.Plate, bounds, colour, measure: radius, stroke: stroke));

    public void Cross(float x, float y, float span, SKColor colour, int outline = 0)
    {
        // Even lengths keep the two bars centred on each other.
        float length = 2 * MathF.Ceiling(span / 2);
        float width = 2 * MathF.Ceiling(span / 16);
        x = MathF.Round(x);
        y = MathF.Round(y);
        SKRect[] bars = [Centred(x, y, length, width), Centred(x, y, width, length)];
        Array.ForEach(bars, bar => Plate(SKRect.Inflate(bar, outline, outline), SKColors.Black));
        Array.ForEach(bars, bar => Plate(bar, colour));
    }

    public void Ink(Sprite? sprite, SKColor colour, float outline = 0)
    {
        if (sprite is not null && new SKRectI(0, 0, size.Width, size.Height).Contains(sprite.Bounds))
        {
            _sprites.Add(sprite);
            Add(new Quad(QuadKind.Ink, sprite.Bounds, colour, stroke: outline));
        }
    }

    public Picture Finish(Scene scene) => new(scene, size, [.. _quads], [.. _sprites]);
}
