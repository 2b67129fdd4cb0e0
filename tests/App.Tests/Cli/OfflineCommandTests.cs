using System.Text.Json;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Tests.Cli;

public sealed class OfflineCommandTests : IDisposable
{
    private static readonly Paradigm Five = BuiltInParadigms.Get("frequency5");

    private readonly Shell _shell = new();

    public static TheoryData<string> Commands => [.. CommandLine.Root.Subcommands.Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void Every_command_has_help(string command)
    {
        ProcessResult help = _shell.Run(command, "--help");
        Assert.Equal(0, help.Status);
        Assert.Contains("--json", help.Output, StringComparison.Ordinal);
    }

    [Fact]
    public void List_names_every_paradigm_and_decoder_of_the_interface()
    {
        JsonElement list = _shell.Json("list");
        Assert.Equal(
            ["phase6", "frequency5", "harmonic10", "keypad12", "keyboard40", "checkerboard", "code40", "calm40"],
            Texts(list, "paradigms", "name"));
        Assert.Equal(
            "auto cca ccnn cnn cvcnn ecca etrca fbcca hilbert mlmvn pattern phase power rcca response tdca tdnn",
            string.Join(' ', Texts(list, "decoders", "name").Order(StringComparer.Ordinal)));
    }

    [Fact]
    public void A_trained_model_decodes_a_fresh_session_with_its_own_window()
    {
        (string first, string second, string model) =
            (_shell.Table("a.csv", Five, 3), _shell.Table("b.csv", Five, 1, session: 1), _shell.PathOf("m"));
        _shell.Json("train", first, "--paradigm", "frequency5", "--out", model, "--blocks", "2", "--window", "1.5", "--without",
            "Oz", "--rename", "2=PO9");
        JsonElement described = _shell.Json("inspect", model);
        Assert.Equal(10, described.GetProperty("trials").GetInt32());
        Assert.Equal(1.5, described.GetProperty("window_s").GetDouble());
        Assert.Equal(8, described.GetProperty("channels").GetArrayLength());

        ProcessResult mismatch = _shell.Run("decode", second, "--model", model);
        Assert.Equal(2, mismatch.Status);
        Assert.Contains("PO9", mismatch.Error, StringComparison.Ordinal);

        JsonElement decoded =
            _shell.Json("decode", second, "--model", model, "--rename", "2=PO9", "--csv", _shell.PathOf("out.csv"));
        JsonElement recording = _shell.Json("inspect", second);
        Assert.Equal(Texts(recording, "events", "text"), Texts(decoded, "selections", "label").Select(label => $"key {label}"));
        Assert.Equal(Numbers(recording, "events", "onset_s"), Numbers(decoded, "selections", "onset_s"));
        Assert.All(Numbers(decoded, "selections", "selection_s"), seconds => Assert.InRange(seconds, 1.63, 1.64));
        Assert.Equal(6, File.ReadAllLines(_shell.PathOf("out.csv")).Length);
    }

    [Fact]
    public void Evaluate_compares_decoders_and_windows_over_people()
    {
        string[] people = [_shell.Table("a.csv", Five, 2), _shell.Table("b.csv", Five, 2, session: 1)];
        JsonElement result = _shell.Json(
            ["evaluate", .. people, "--each", "--paradigm", "frequency5", "--decoder", "cca,fbcca", "--window", "0.5,2"]);

        Assert.Equal(["cca", "fbcca", "cca", "fbcca"], Texts(result, "results", "decoder"));
        Assert.Equal([0.5, 2], Numbers(result, "wilcoxon", "window_s"));
        Assert.Equal(Numbers(result, "people", "accuracy").Average(), result.GetProperty("accuracy").GetDouble(), 12);
        Assert.Equal(20, result.GetProperty("trials").GetInt32());
        Assert.Equal(
            20, result.GetProperty("confusion").EnumerateArray().Sum(row => row.EnumerateArray().Sum(count => count.GetInt32())));
        Assert.False(result.TryGetProperty("rest_trials", out _));
    }

    [Fact]
    public void A_paradigm_that_is_not_the_one_shown_gets_a_warning()
    {
        string twelve = _shell.Table("a.csv", BuiltInParadigms.Get("keypad12"), 1);
        string Warnings(params string[] arguments) => _shell.Run(arguments).Error;

        Assert.Matches("start no trial: .*'key 6'", Warnings("evaluate", twelve, "--paradigm", "frequency5", "--decoder", "cca"));
        Assert.Empty(Warnings("evaluate", twelve, "--paradigm", "keypad12", "--decoder", "cca"));
        Assert.Matches(
            "was recorded with 'Five",
            Warnings("inspect", Repository.PathOf("tests/Fixtures/run-1.xdf"), "--paradigm", "phase6"));
    }

    [Fact]
    public void An_option_goes_to_the_decoder_that_has_it_and_a_search_names_its_winner()
    {
        ProcessResult run = _shell.Run(
            "evaluate", _shell.Table("a.csv", Five, 4), "--paradigm", "frequency5", "--decoder", "cca,cnn", "--window", "0.5",
            "--folds", "4", "--set", "epochs=20", "--set", "learning-rate=0.000001,0.01");

        Assert.Equal(0, run.Status);
        Assert.Contains("The search chose epochs=20 learning-rate=0.01 ", run.Error, StringComparison.Ordinal);
    }

    [Fact]
    public void Decode_counts_the_hits_among_trials_with_a_known_target()
    {
        (string eeg, string model) = (_shell.Table("a.csv", Five, 1, strength: 4), _shell.PathOf("m"));
        _shell.Json("train", eeg, "--paradigm", "frequency5", "--decoder", "fbcca", "--out", model);

        Assert.Contains("Right in 5 of 5 trials", _shell.Run("decode", eeg, "--model", model).Output, StringComparison.Ordinal);
    }

    [Fact]
    public void Labels_stay_text_in_tables_spreadsheets_and_reports()
    {
        const string Hostile = "=1+1[red]<script>alert(1)</script>\u001b[2J";
        Target odd = Five.Targets[0] with { Label = Hostile, Marker = "<b>key</b>" };
        Paradigm paradigm = Five with { Name = Hostile, Targets = [odd, .. Five.Targets.Skip(1)] };
        (string eeg, string toml) = (_shell.Table("a.csv", paradigm, 2), _shell.Write("p.toml", paradigm.ToToml()));
        _shell.Json("train", eeg, "--paradigm", toml, "--out", _shell.PathOf("m"));

        string table = _shell.Run("decode", eeg, "--model", _shell.PathOf("m"), "--csv", _shell.PathOf("out.csv")).Output;
        Assert.Contains("=1+1[red]<script>", table, StringComparison.Ordinal);
        Assert.DoesNotContain('\u001b', table);
        Assert.Matches(",\"?'=1\\+1", File.ReadAllText(_shell.PathOf("out.csv")));

        _shell.Json("report", eeg, "--paradigm", toml, "--out", _shell.PathOf("r.html"), "--decoder", "cca,response");
        string page = File.ReadAllText(_shell.PathOf("r.html"));
        Assert.Contains("&lt;script&gt;", page, StringComparison.Ordinal);
        Assert.DoesNotMatch("<script|<b>|https?:|src=|href=", page);
        Assert.All(
            ["Accuracy, %", "Bit rate, bit/min", "Confusion matrix", "Power, dB", "Polar plot", "Scalp map"],
            plot => Assert.Matches($"<svg[^>]*><title>{plot}", page));
    }

    [Fact]
    public void An_export_keeps_the_samples_of_a_channel_that_is_not_decoded()
    {
        string table = _shell.Table("a.csv", Five, 1);
        byte[] Samples(string folder, params string[] options) => File.ReadAllBytes(Path.ChangeExtension(
            _shell.Json(["export", table, "--out", _shell.PathOf(folder), .. options]).GetProperty("files")[0].GetString()!,
            ".eeg"));
        Assert.Equal(Samples("whole"), Samples("without", "--without", "Oz"));
    }

    public void Dispose() => _shell.Dispose();

    private static string[] Texts(JsonElement json, string list, string key) =>
        [.. json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(key).GetString()!)];

    private static double[] Numbers(JsonElement json, string list, string key) =>
        [.. json.GetProperty(list).EnumerateArray().Select(item => item.GetProperty(key).GetDouble())];
}
