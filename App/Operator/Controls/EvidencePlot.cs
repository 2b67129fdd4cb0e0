using Avalonia;
using Avalonia.Media;
using PhaseBci.Live.Control;

namespace PhaseBci.App.Operator.Controls;

/// <summary>The targets as the subject sees them, each filling up with its probability.</summary>
internal sealed class EvidencePlot : Plot
{
    public static readonly StyledProperty<RunStatus?> StatusProperty =
        AvaloniaProperty.Register<EvidencePlot, RunStatus?>(nameof(Status));

    private const double Gap = 3;
    private const double BarHeight = 8;

    static EvidencePlot() => AffectsRender<EvidencePlot>(StatusProperty);

    public RunStatus? Status
    {
        get => GetValue(StatusProperty);
        set => SetValue(StatusProperty, value);
    }

    public override void Render(DrawingContext context)
    {
        if (Status is not { Labels.Count: > 0, Columns: > 0 and var columns } status)
        {
            return;
        }

        var cell = new Size(Bounds.Width / columns, Bounds.Height / Math.Ceiling((double)status.Labels.Count / columns));
        for (int target = 0; target < status.Labels.Count; target++)
        {
            Rect key = new Rect(new Point(target % columns * cell.Width, target / columns * cell.Height), cell).Deflate(Gap);
            double share = status.Evidence.ElementAtOrDefault(target);
            context.DrawRectangle(FaintInk, null, key, Gap, Gap);
            context.FillRectangle(Ink, new Rect(key.X, key.Bottom - BarHeight, key.Width * share, BarHeight));
            Write(context, status.Labels[target], key, 0.35, 15);
            Write(context, share >= 0.05 ? Wording.Figure(100 * share, "0", " %") : "", key, 0.65, 11);
        }
    }

    private void Write(DrawingContext context, string words, Rect key, double down, double size)
    {
        FormattedText text = Label(words, size);
        text.MaxTextWidth = Math.Max(key.Width, 1);
        text.TextAlignment = TextAlignment.Center;
        context.DrawText(text, new Point(key.X, key.Y + (down * key.Height) - (text.Height / 2)));
    }
}
