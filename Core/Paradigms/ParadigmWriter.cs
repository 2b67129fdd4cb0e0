using System.Globalization;
using System.Text;

namespace PhaseBci.Core.Paradigms;

/// <summary>Writes a paradigm as the TOML text that <see cref="ParadigmReader"/> reads.</summary>
public static class ParadigmWriter
{
    /// <summary>The text of a paradigm file. Equal paradigms give equal text.</summary>
    public static string ToToml(this Paradigm paradigm)
    {
        var toml = new StringBuilder();
        TrialPlan trial = paradigm.Trial;
        Appearance appearance = paradigm.Appearance;
        toml.Table(
            null,
            ("format", OldestFormat(paradigm)),
            ("name", paradigm.Name),
            ("waveform", paradigm.Waveform.ToString().ToLowerInvariant()),
            ("refresh_hz", paradigm.RefreshHz),
            ("phase_locked", paradigm.PhaseLocked),
            ("channels", paradigm.Channels.Count > 0 ? paradigm.Channels : null),
            ("columns", paradigm.Columns));
        toml.Table(null, [.. paradigm.Targets.SelectMany(target => paradigm.LightOf(target).FileKeys).Distinct()]);
        toml.Table(
            "[trial]",
            ("stimulus_s", trial.StimulusSeconds),
            ("latency_s", trial.LatencySeconds),
            ("cue_s", trial.CueSeconds),
            ("feedback_s", trial.FeedbackSeconds),
            ("rest_marker", trial.RestMarker),
            ("unlabelled_marker", trial.UnlabelledMarker));
        toml.Table(
            "[display]",
            ("size", appearance.SizeShare),
            ("size_deg", appearance.SizeDegrees),
            ("size_cm", appearance.SizeCentimetres),
            ("column_gap_cm", appearance.ColumnGapCentimetres),
            ("row_gap_cm", appearance.RowGapCentimetres),
            ("fixation", appearance.Fixation ? true : null),
            ("contrast", appearance.Contrast),
            ("colours", appearance.Colours == FlickerColours.BlackAndWhite
                ? null
                : new[] { appearance.Colours.Dark.ToString(), appearance.Colours.Lit.ToString() }),
            ("texture", appearance.Texture ? true : null),
            ("one_at_a_time", appearance.OneAtATime ? true : null));
        foreach (Target target in paradigm.Targets)
        {
            toml.Table("[[target]]", ("label", target.Label), ("marker", target.Marker));
            toml.Table(null, [.. paradigm.LightOf(target).TargetKeys, ("pattern", target.Pattern?.ToRows())]);
        }

        return toml.ToString();
    }

    // What version 1 can say is written as version 1, so that earlier releases go on reading it.
    private static int OldestFormat(Paradigm paradigm) =>
        paradigm.IsPeriodic && paradigm.Appearance == InFormat1(paradigm.Appearance) ? 1 : ParadigmReader.FormatVersion;

    private static Appearance InFormat1(Appearance appearance) => new()
    {
        SizeShare = appearance.SizeShare,
        SizeDegrees = appearance.SizeDegrees,
        SizeCentimetres = appearance.SizeCentimetres,
        Contrast = appearance.Contrast,
        OneAtATime = appearance.OneAtATime,
    };

    private static void Table(this StringBuilder toml, string? heading, params (string Key, object? Value)[] pairs)
    {
        if (heading is not null)
        {
            toml.Append('\n').Append(heading).Append('\n');
        }

        foreach ((string key, object? value) in pairs.Where(pair => pair.Value is not null))
        {
            toml.Append(key).Append(" = ").Append(Literal(value)).Append('\n');
        }
    }

    private static string Literal(object? value) => value switch
    {
        bool flag => flag ? "true" : "false",
        string text => $"\"{string.Concat(text.Select(Escaped))}\"",
        IEnumerable<string> texts => $"[{string.Join(", ", texts.Select(Literal))}]",
        _ => string.Create(CultureInfo.InvariantCulture, $"{value}"),
    };

    private static string Escaped(char letter) =>
        letter is '"' or '\\' ? $"\\{letter}" : char.IsControl(letter) ? $"\\u{(int)letter:X4}" : letter.ToString();
}
