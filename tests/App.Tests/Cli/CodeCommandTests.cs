using System.Text.Json;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Tests.Cli;

/// <summary>Codes, looks and weak targets from the command line.</summary>
public sealed class CodeCommandTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Theory]
    [InlineData("keyboard40", true)]
    [InlineData("code40", true)]
    [InlineData("calm40", false)]
    public void Inspect_sets_a_paradigm_against_the_guidance_and_promises_no_safety(string name, bool exceeds)
    {
        JsonElement flashing = _shell.Json("inspect", name).GetProperty("flashing");
        Assert.Equal(exceeds, flashing.GetProperty("exceeds_bt1702").GetBoolean());
        Assert.Equal(exceeds, flashing.GetProperty("exceeds_wcag").GetBoolean());
        Assert.Contains("does not make flicker safe", _shell.Run("inspect", name).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void A_recording_of_codes_is_reported_and_exported_with_them()
    {
        Paradigm keyboard = BuiltInParadigms.Get("code40");
        Paradigm four = keyboard with { Targets = [.. keyboard.Targets.Take(4)] };
        string eeg = _shell.Table("a.csv", four, 2);
        string toml = _shell.Write("p.toml", four.ToToml());

        _shell.Json("report", eeg, "--paradigm", toml, "--out", _shell.PathOf("r.html"), "--decoder", "rcca", "--window", "1");
        string page = File.ReadAllText(_shell.PathOf("r.html"));
        Assert.Contains("codes at 60 Hz", page, StringComparison.Ordinal);
        Assert.All(["Confusion matrix", "Mean EEG", "Scalp map"], plot => Assert.Matches($"<svg[^>]*><title>{plot}", page));

        _shell.Json("export", eeg, "--paradigm", toml, "--out", _shell.PathOf("set"));
        string Exported(string pattern) =>
            Directory.GetFiles(_shell.PathOf("set"), pattern, SearchOption.AllDirectories).Single();
        string[][] rows = [.. File.ReadLines(Exported("*events.tsv")).Select(line => line.Split('\t'))];
        string bits = four.Targets.Single(key => key.Marker == rows[1][2]).Code!.Bits;
        Assert.Equal(["frequency_hz", "phase_deg", "code_hz", "code"], rows[0][^4..]);
        Assert.Equal(["n/a", "n/a", "60", string.Join(' ', bits.AsEnumerable())], rows[1][^4..]);
        Assert.Equal(four.Targets, ParadigmFile.Load(Exported("*.toml")).Targets);
    }

    [Theory]
    [InlineData(0.5, true)]
    [InlineData(12, false)]
    public void Choose_targets_writes_a_paradigm_only_if_a_target_is_weak(double frequencyHz, bool weak)
    {
        var paradigm = new Paradigm
        {
            Name = "Four",
            Waveform = Waveform.Sine,
            Trial = new TrialPlan { StimulusSeconds = 1.5 },
            Targets = [new("a", "a", 9), new("b", "b", frequencyHz), new("c", "c", 10), new("d", "d", 11)],
        };
        string written = _shell.PathOf("chosen.toml");
        JsonElement result = _shell.Json(
            "choose-targets", _shell.Table("a.csv", paradigm, 6), "--paradigm", _shell.Write("p.toml", paradigm.ToToml()),
            "--out", written);

        Assert.Equal(weak ? ["b"] : [], result.GetProperty("weak_targets").EnumerateArray().Select(Label));
        Assert.Equal(weak, File.Exists(written));
        Assert.InRange(weak ? ParadigmFile.Load(written).Targets[1].FrequencyHz : frequencyHz, 8, 12);

        static string Label(JsonElement target) => target.GetProperty("label").GetString()!;
    }
}
