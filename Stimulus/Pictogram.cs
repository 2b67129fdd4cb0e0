using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Lettering;
using SkiaSharp;

namespace PhaseBci.Stimulus;

/// <summary>
/// A picture for a key. It is drawn in the label's one colour, since a coloured one would hide the key's flicker.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class Pictogram
{
    private const int LongestSide = 256;
    private const long MostPixels = 25_000_000;

    private static readonly SKSamplingOptions Smooth = new(SKFilterMode.Linear, SKMipmapMode.Linear);

    private readonly SKImageInfo _layout;
    private readonly byte[] _coverage;
    private Sprite? _last;

    private Pictogram(SKImageInfo layout, byte[] coverage)
    {
        _layout = layout;
        _coverage = coverage;
    }

    /// <summary>Takes what is dark for ink, or what is not transparent if nothing is dark.</summary>
    /// <exception cref="InputException">It is no picture, or too large.</exception>
    public static Pictogram Decode(byte[] file, string source)
    {
        NativeLibraries.RequireText();
        using var data = SKData.CreateCopy(file);
        using SKCodec? codec = SKCodec.Create(data);
        using SKBitmap? whole = codec is null || (long)codec.Info.Width * codec.Info.Height > MostPixels
            ? null
            : SKBitmap.Decode(codec);
        if (whole is null)
        {
            throw new InputException($"{source} is no picture, or one of over {MostPixels / 1_000_000} megapixels. "
                + "Save it as a small PNG or JPEG.");
        }

        SKSizeI size = Fitted(whole.Info.Size, new SKSize(LongestSide, LongestSide));
        using SKBitmap small = whole.Resize(new SKImageInfo(size.Width, size.Height), Smooth);
        SKColor[] pixels = small.Pixels;
        byte[] dark = [.. pixels.Select(pixel => (byte)(pixel.Alpha * (765 - pixel.Red - pixel.Green - pixel.Blue) / 765))];
        return new Pictogram(
            new SKImageInfo(size.Width, size.Height, SKColorType.Alpha8),
            dark.Max() > byte.MaxValue / 4 ? dark : [.. pixels.Select(pixel => pixel.Alpha)]);
    }

    /// <summary>As large as fits, in the middle of a box. The same place gives the same sprite.</summary>
    internal Sprite In(SKRect box)
    {
        SKSizeI size = Fitted(_layout.Size, box.Size);
        var bounds = SKRectI.Create(
            (int)(box.MidX - (size.Width / 2f)), (int)(box.MidY - (size.Height / 2f)), size.Width, size.Height);
        if (_last is { } known && known.Bounds == bounds)
        {
            return known;
        }

        using SKImage image = SKImage.FromPixelCopy(_layout, _coverage);
        using var bitmap = new SKBitmap(_layout.WithSize(size));
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear();
        canvas.DrawImage(image, SKRect.Create(size), Smooth);
        return _last = new Sprite(bounds, bitmap.Bytes);
    }

    private static SKSizeI Fitted(SKSizeI size, SKSize box)
    {
        float scale = Math.Min(box.Width / size.Width, box.Height / size.Height);
        return new SKSizeI(Math.Max(1, (int)(scale * size.Width)), Math.Max(1, (int)(scale * size.Height)));
    }
}
