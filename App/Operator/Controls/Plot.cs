using System.Globalization;
using Avalonia;
using Avalonia.Controls;
using Avalonia.Controls.Documents;
using Avalonia.Media;
using Avalonia.Media.Immutable;
using Avalonia.Skia;
using SkiaSharp;

namespace PhaseBci.App.Operator.Controls;

/// <summary>The ink that the console's live plots share.</summary>
internal abstract class Plot : Control
{
    private const uint InkColour = 0xFF7DBBEB;

    protected static readonly IImmutableBrush Ink = new ImmutableSolidColorBrush(InkColour);
    protected static readonly IImmutableBrush FaintInk = new ImmutableSolidColorBrush(0xFF323A46);
    protected static readonly ImmutablePen Rule = new(FaintInk);

    private static readonly IImmutableBrush LabelInk = new ImmutableSolidColorBrush(0xFF9AA5B4);

    protected Plot()
    {
        ClipToBounds = true;
        IsHitTestVisible = false;
    }

    /// <summary>Draws curves of equally many points, given by the curve's and the point's index.</summary>
    protected void DrawCurves(DrawingContext context, int count, int points, Func<int, int, Point> point)
    {
        var curves = new SKPoint[count][];
        for (int curve = 0; curve < count; curve++)
        {
            curves[curve] = new SKPoint[points];
            for (int i = 0; i < points; i++)
            {
                curves[curve][i] = point(curve, i).ToSKPoint();
            }
        }

        context.Custom(new Curves(new Rect(Bounds.Size), InkColour, curves));
    }

    protected FormattedText Label(string text, double size = 11) => new(
        text, CultureInfo.InvariantCulture, FlowDirection.LeftToRight, new Typeface(TextElement.GetFontFamily(this)), size,
        LabelInk)
    {
        MaxLineCount = 1,
    };
}
