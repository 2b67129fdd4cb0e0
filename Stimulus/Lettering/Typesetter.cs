using SkiaSharp;

namespace PhaseBci.Stimulus.Lettering;

/// <summary>
/// Rasterises text into sprites. Text that stands where it stood in the picture before gives the same sprite, so it is
/// neither drawn nor sent to the graphics card again.
/// </summary>
internal sealed class Typesetter : IDisposable
{
    public const float LineHeightEms = 1.3f;

    private const float BaselineBelowMiddleEms = 0.34f;
    private const float OverhangEms = 0.2f;
    private const float SmallestShare = 0.3f;
    private const float SmallestShareForWholeWord = 0.6f;
    private const int MostCharactersInBlock = 1000;

    private readonly Fonts _fonts = new();
    private Dictionary<(string, SKRect, float, SKTextAlign?), Sprite?> _sprites = [];
    private Dictionary<(string, SKRect, float, SKTextAlign?), Sprite?> _spritesBefore = [];

    public Typesetter() => Breaker = new LineBreaker(_fonts);

    public LineBreaker Breaker { get; }

    public void BeginPicture()
    {
        _spritesBefore = _sprites;
        _sprites = [];
    }

    public float WidthEms(string line) => _fonts.Shape(line).WidthEms;

    /// <summary>Centred text, wrapped, at the largest size up to <paramref name="size"/> at which it fits the box.</summary>
    public Sprite? Block(string text, SKRect box, float size) => Kept((text, box, size, null), () => Fit(text, box, size));

    /// <summary>One line in the middle of the box's height, cut off at its edges; null where there is nothing to see.</summary>
    public Sprite? Line(string text, SKRect box, float size, SKTextAlign align) =>
        Kept((text, box, size, align), () => Rasterise([text], box, size, align));

    public void Dispose() => _fonts.Dispose();

    private Sprite? Kept((string, SKRect, float, SKTextAlign?) key, Func<Sprite?> make) =>
        _sprites[key] = _spritesBefore.TryGetValue(key, out Sprite? known) ? known : make();

    private Sprite? Fit(string text, SKRect box, float size)
    {
        text = text[..Math.Min(text.Length, MostCharactersInBlock)];
        float smallest = size * SmallestShare;
        float forWidestWord = 0.99f * box.Width / Math.Max(0.1f, Breaker.WidestWordEms(text));
        size = Math.Clamp(forWidestWord, size * SmallestShareForWholeWord, size);
        List<string> lines = Breaker.Wrap(text, box.Width / size);
        while (lines.Count * size * LineHeightEms > box.Height && size > smallest)
        {
            size *= 0.92f;
            lines = Breaker.Wrap(text, box.Width / size);
        }

        int room = Math.Max(1, (int)(box.Height / (size * LineHeightEms)));
        lines = lines.Count > room
            ? [.. lines[..(room - 1)], Breaker.Start(string.Join(' ', lines[(room - 1)..]), box.Width / size)]
            : Breaker.WrapEvenly(text, box.Width / size);
        return Rasterise(lines, box, size, SKTextAlign.Center);
    }

    private Sprite? Rasterise(List<string> lines, SKRect box, float size, SKTextAlign align)
    {
        float slackOnLeft = align switch { SKTextAlign.Left => 0, SKTextAlign.Right => 1, _ => 0.5f };
        float LeftOf(float width) => box.Left + ((box.Width - width) * slackOnLeft);

        float widest = size * lines.Select(WidthEms).DefaultIfEmpty().Max();
        float pitch = size * LineHeightEms;
        var inked = SKRect.Create(LeftOf(widest), box.MidY - (lines.Count * pitch / 2), widest, lines.Count * pitch);
        var bounds = SKRectI.Round(SKRect.Intersect(SKRect.Inflate(inked, OverhangEms * size, OverhangEms * size), box));
        if (widest == 0 || bounds.Width <= 0 || bounds.Height <= 0)
        {
            return null;
        }

        using var bitmap = new SKBitmap(new SKImageInfo(bounds.Width, bounds.Height, SKColorType.Alpha8));
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear();
        canvas.Translate(-bounds.Left, -bounds.Top);
        for (int row = 0; row < lines.Count; row++)
        {
            ShapedLine line = _fonts.Shape(lines[row]);
            float baseline = MathF.Round(inked.Top + ((row + 0.5f) * pitch) + (BaselineBelowMiddleEms * size));
            line.Draw(canvas, LeftOf(line.WidthEms * size), baseline, size);
        }

        return new Sprite(bounds, bitmap.Bytes);
    }
}
