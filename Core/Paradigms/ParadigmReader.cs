using PhaseBci.Core.Text;

namespace PhaseBci.Core.Paradigms;

/// <summary>Reads the TOML text of a paradigm.</summary>
public static class ParadigmReader
{
    internal const int FormatVersion = 2;

    private static readonly ILightReader[] Lights = Instances.Of<ILightReader>(typeof(Light).Assembly.GetTypes());

    /// <summary>Parses and checks a paradigm.</summary>
    /// <param name="toml">The file's text.</param>
    /// <param name="source">What to call it in an error, such as its path.</param>
    /// <exception cref="InputException">The text is no valid paradigm; the message names the line.</exception>
    public static Paradigm Parse(string toml, string source) => Parse(toml, source, Lights);

    internal static Paradigm Parse(string toml, string source, ILightReader[] lights)
    {
        if (toml.Length > Limits.ParadigmBytes)
        {
            throw new InputException(
                $"{source} is over {Limits.ParadigmBytes >> 20} MB, too large for a paradigm. Check the path.");
        }

        TomlSection file = TomlSection.Parse(toml, source);
        if (file.Count("format", 1, int.MaxValue) > FormatVersion)
        {
            throw file.Error("format", "this paradigm was written by a newer PhaseBci. Update PhaseBci to open it.");
        }

        file.Allowing([
            "format", "name", "waveform", "refresh_hz", "phase_locked", "channels", "columns", "trial", "display", "target",
            .. lights.SelectMany(kind => kind.FileKeys)]);
        TrialPlan trial = ReadTrial(file.Table("trial"));
        return new Paradigm
        {
            Name = file.Text("name") ?? Path.GetFileNameWithoutExtension(source),
            Waveform = ReadWaveform(file),
            RefreshHz = file.Number("refresh_hz", 10, 2000),
            PhaseLocked = file.Flag("phase_locked") ?? true,
            Channels = file.Texts("channels") ?? [],
            Columns = file.Count("columns", 1, Limits.Targets),
            Trial = trial,
            Appearance = ReadAppearance(file.Table("display")),
            Targets = ReadTargets(file, trial, lights),
        };
    }

    private static Waveform ReadWaveform(TomlSection file) => file.Text("waveform")?.Trim().ToUpperInvariant() switch
    {
        null or "SQUARE" => Waveform.Square,
        "SINE" => Waveform.Sine,
        "REVERSAL" => Waveform.Reversal,
        _ => throw file.Error(
            "waveform", $"there is no waveform '{file.Text("waveform")}'. Use \"square\", \"sine\" or \"reversal\"."),
    };

    private static TrialPlan ReadTrial(TomlSection table)
    {
        table.Allowing("stimulus_s", "latency_s", "cue_s", "feedback_s", "rest_marker", "unlabelled_marker");
        var usual = new TrialPlan();
        var trial = new TrialPlan
        {
            StimulusSeconds = table.Number("stimulus_s", 0.1, Limits.StimulusSeconds) ?? usual.StimulusSeconds,
            LatencySeconds = table.Number("latency_s", 0, Limits.StimulusSeconds) ?? usual.LatencySeconds,
            CueSeconds = table.Number("cue_s", 0, 60) ?? usual.CueSeconds,
            FeedbackSeconds = table.Number("feedback_s", 0, 60) ?? usual.FeedbackSeconds,
            RestMarker = table.Text("rest_marker")?.Trim(),
            UnlabelledMarker = table.Text("unlabelled_marker")?.Trim(),
        };
        if (trial.RestMarker is not null && trial.RestMarker == trial.UnlabelledMarker)
        {
            throw table.Error("unlabelled_marker", "rest and unlabelled trials have the same marker. Give each its own.");
        }

        return trial.LatencySeconds < trial.StimulusSeconds
            ? trial
            : throw table.Error(
                "latency_s", "the latency leaves nothing of the stimulus. Make 'latency_s' less than 'stimulus_s'.");
    }

    private static Appearance ReadAppearance(TomlSection table)
    {
        table.Allowing(
            "size", "size_deg", "size_cm", "column_gap_cm", "row_gap_cm", "fixation", "contrast", "one_at_a_time");
        var appearance = new Appearance
        {
            SizeShare = table.Number("size", 0.05, 1),
            SizeDegrees = table.Number("size_deg", 0.1, 90),
            SizeCentimetres = table.Number("size_cm", 0.1, 200),
            ColumnGapCentimetres = table.Number("column_gap_cm", 0, 200),
            RowGapCentimetres = table.Number("row_gap_cm", 0, 200),
            Fixation = table.Flag("fixation") ?? false,
            Contrast = table.Number("contrast", 0.01, 1) ?? 1,
            OneAtATime = table.Flag("one_at_a_time") ?? false,
        };
        double?[] sizes = [appearance.SizeShare, appearance.SizeDegrees, appearance.SizeCentimetres];
        return sizes.Count(size => size is not null) <= 1
            ? appearance
            : throw table.Error("size", "the size is given more than once. Keep one of 'size', 'size_deg' and 'size_cm'.");
    }

    private static List<Target> ReadTargets(TomlSection file, TrialPlan trial, ILightReader[] lights)
    {
        List<Target> targets = [];
        HashSet<string?> markers = [trial.RestMarker, trial.UnlabelledMarker];
        HashSet<string> labels = [];
        foreach (TomlSection table in file.Tables("target"))
        {
            Target target = ReadTarget(table, file, lights);
            if (!labels.Add(target.Label))
            {
                throw table.Error("label", $"two targets have the label '{target.Label}'. Give each its own.");
            }

            if (!markers.Add(target.Marker))
            {
                throw table.Error("marker", $"the marker '{target.Marker}' is used twice. Give each kind of trial its own.");
            }

            targets.Add(target);
        }

        return targets.Count is >= 2 and <= Limits.Targets
            ? targets
            : throw file.Error(
                "target", $"a paradigm has 2 to {Limits.Targets} [[target]] tables, and this has {targets.Count}.");
    }

    private static Target ReadTarget(TomlSection table, TomlSection file, ILightReader[] lights)
    {
        string[] periodic = ["frequency_hz", "phase_deg"];
        string[] lightKeys = [.. periodic, .. lights.SelectMany(light => light.TargetKeys)];
        table.Allowing(["label", "marker", "pattern", .. lightKeys]);
        string label = table.Text("label") is { Length: > 0 } given ? given : throw table.Missing("label");
        ILightReader? kind = lights.FirstOrDefault(light => table.Has(light.TargetKeys[0]));
        string[] own = kind?.TargetKeys ?? periodic;
        if (lightKeys.Except(own).FirstOrDefault(table.Has) is { } stray)
        {
            throw table.Error(stray, $"'{stray}' does not go with '{own[0]}'. Give a target one kind of light.");
        }

        return new Target(
            label,
            (table.Text("marker") ?? label).Trim(),
            kind is null ? table.Number("frequency_hz", 0.1, 1000) ?? throw table.Missing("frequency_hz") : 0,
            table.Number("phase_deg", -100_000, 100_000) ?? 0,
            ReadPattern(table))
        { Light = kind?.Read(table, file) };
    }

    private static CellPattern? ReadPattern(TomlSection table)
    {
        IReadOnlyList<string>? rows = table.Texts("pattern");
        try
        {
            return rows is null ? null : new CellPattern(rows);
        }
        catch (InputException problem)
        {
            throw table.Error("pattern", problem.Message);
        }
    }
}
