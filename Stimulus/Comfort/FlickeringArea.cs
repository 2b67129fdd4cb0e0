using PhaseBci.Core.Paradigms;
using PhaseBci.Stimulus.Drawing;
using SkiaSharp;

namespace PhaseBci.Stimulus.Comfort;

/// <summary>Where on the screen light changes. Labels and rounded corners are not taken off.</summary>
internal sealed class FlickeringArea
{
    private readonly (SKRect Bounds, double Share)[] _targets;

    public FlickeringArea(Paradigm paradigm, TargetLayout layout)
    {
        var all = paradigm.Targets.Select((target, index) => (layout.Bounds(index), Share: ShareOf(target.Pattern, paradigm)));
        _targets = paradigm.Appearance.OneAtATime ? [all.MaxBy(target => target.Share)] : [.. all];
    }

    public double ShareOf(SKRect field) => _targets.Sum(target =>
        SKRect.Intersect(target.Bounds, field) is var shared ? target.Share * shared.Width * shared.Height : 0)
        / (field.Width * field.Height);

    /// <summary>The share is highest where the field has an edge on a target's edge, both across and down.</summary>
    public double HighestShareOf(SKSize field) =>
    (
        from left in _targets.SelectMany(target => new[] { target.Bounds.Left, target.Bounds.Right - field.Width }).Distinct()
        from top in _targets.SelectMany(target => new[] { target.Bounds.Top, target.Bounds.Bottom - field.Height }).Distinct()
        select ShareOf(SKRect.Create(new SKPoint(left, top), field))
    ).Max();

    private static double ShareOf(CellPattern? pattern, Paradigm paradigm)
    {
        if (pattern is null)
        {
            return 1;
        }

        double cells = pattern.ToRows().Sum(row => row.AsSpan().Count('#'));
        bool allChange = paradigm.Waveform == Waveform.Reversal || paradigm.Appearance.Texture;
        return (allChange ? 1 : 0.5) * cells / Math.Pow(Math.Max(pattern.Rows, pattern.Columns), 2);
    }
}
