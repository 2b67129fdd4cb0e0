using Avalonia;
using Avalonia.Media;

namespace PhaseBci.App.Operator.Controls;

/// <summary>The last few seconds of every channel, one above the other.</summary>
internal sealed class TracePlot : Plot
{
    public static readonly StyledProperty<TraceView?> TracesProperty =
        AvaloniaProperty.Register<TracePlot, TraceView?>(nameof(Traces));

    private const double LabelWidth = 56;

    private (IReadOnlyList<string> Of, FormattedText[] Texts) _labels = ([], []);

    static TracePlot() => AffectsRender<TracePlot>(TracesProperty);

    public TraceView? Traces
    {
        get => GetValue(TracesProperty);
        set => SetValue(TracesProperty, value);
    }

    public override void Render(DrawingContext context)
    {
        if (Traces is not { Labels.Count: > 0 } view)
        {
            return;
        }

        if (_labels.Of != view.Labels)
        {
            _labels = (view.Labels, [.. view.Labels.Select(label => Label(label, view.Labels.Count > 32 ? 9 : 11))]);
        }

        double row = Bounds.Height / view.Labels.Count;
        double step = (Bounds.Width - LabelWidth) / (TraceBuffer.Points - 1);
        int labelEvery = (int)Math.Ceiling(_labels.Texts[0].Height / row);
        for (int channel = 0; channel < view.Labels.Count; channel += labelEvery)
        {
            FormattedText label = _labels.Texts[channel];
            context.DrawText(label, new Point(0, ((channel + 0.5) * row) - (label.Height / 2)));
        }

        DrawCurves(context, view.Labels.Count, TraceBuffer.Points, (channel, i) =>
            new Point(LabelWidth + (i * step), (channel + 0.5 - view.Buffer.Height(channel, i)) * row));
    }
}
