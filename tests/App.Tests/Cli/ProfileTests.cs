using System.Text.Json;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Simulation;
using PhaseBci.Live.Tests.Runs;

namespace PhaseBci.App.Tests.Cli;

public sealed class ProfileTests : IDisposable
{
    private static readonly string[] Save = ["spell", "--subject", "s01", "--save-profile"];

    private readonly Shell _shell = new();

    private SubjectFolder Subject => UserFolders.Under(_shell.PathOf("")).Subject("s01");

    private ProfileFile Stored => new(Subject);

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void A_profile_of_format_1_opens_whole_and_its_warning_stays_accepted()
    {
        string text = File.ReadAllText(Repository.PathOf("tests/Fixtures/profile-1.json"));
        Put(text);
        _shell.Json([.. Save, "--home"]);

        Assert.True(JsonElement.DeepEquals(JsonElement.Parse(text), JsonElement.Parse(File.ReadAllText(Stored.Path))));
        Assert.Equal([Profile.LookOf(BuiltInParadigms.Get("keypad12"), false)], Stored.Load()!.WarningAcceptedFor);
    }

    [Fact]
    public void Options_are_added_with_home_and_replaced_without()
    {
        _shell.Json([.. Save, "--paradigm", "keypad12", "--self-paced", "--windowed", "--voice=-a b=c"]);
        _shell.Json([.. Save, "--home", "--dock", "left", "--self-paced=false"]);
        Assert.Equal(["dock left", "paradigm keypad12", "self-paced false", "voice -a b=c"], Options());

        ProcessResult replaced = _shell.Run([.. Save, "--board", "needs", "--trials", "3"]);
        Assert.Equal(["board needs"], Options());
        Assert.Contains("does not keep --trials", replaced.Error, StringComparison.Ordinal);

        IEnumerable<string> Options() =>
            Stored.Load()!.Options.Select(one => $"{one.Key} {string.Join(',', one.Value)}").Order(StringComparer.Ordinal);
    }

    [Theory]
    [InlineData("""{ "format": 2, "anything": 1 }""", "newer PhaseBci")]
    [InlineData("""{ "format": 1, "opt""", "damaged")]
    [InlineData("""{ "format": 1, "options": null }""", "damaged")]
    [InlineData("""{ "format": 1, "options": { "gap": 1 } }""", "damaged at 'options.gap'")]
    [InlineData("""{ "format": 1, "options": {}, "warning_accepted_for": null }""", "damaged")]
    [InlineData("""{ "format": 1, "options": { "paradgm": ["keypad12"] } }""", "Did you mean 'paradigm'?")]
    [InlineData("""{ "format": 1, "options": { "plugin": ["a.dll"] } }""", "cannot keep 'plugin'")]
    [InlineData("""{ "format": 1, "options": { "gap": ["soon"] } }""", "cannot be used")]
    [InlineData("""{ "format": 1, "options": { "call-program": ["gone"] } }""", "does not exist")]
    public void A_profile_that_cannot_be_used_is_explained_and_never_written_over(string text, string expected)
    {
        Put(text);
        ProcessResult refused = _shell.Run([.. Save, "--home"]);

        Assert.Contains(expected, refused.Error, StringComparison.Ordinal);
        Assert.Equal((2, text), (refused.Status, File.ReadAllText(Stored.Path)));
    }

    [Theory]
    [InlineData("cannot last 5.0 s in trials of 2.36 s", "--dwell=5")]
    [InlineData("cannot last 5.0 s in trials of 2.36 s", "--dwell=5", "--home")]
    [InlineData("would have no effect", "--dwell=1", "--window=2")]
    [InlineData("cannot run self-paced", "--self-paced", "--no-adapt")]
    public void Options_that_no_run_could_start_with_are_not_saved(string expected, params string[] options)
    {
        ProcessResult refused = _shell.Run([.. Save, .. options]);

        Assert.Contains(expected, refused.Error, StringComparison.Ordinal);
        Assert.Equal((2, false), (refused.Status, Stored.Exists));
    }

    [Theory]
    [InlineData("starts without a model", "--dwell=5", "--self-paced")]
    [InlineData("starts without a model", "--dwell=2.3")]
    [InlineData("Calibrate first", "--decoder=tdca")]
    public void Options_that_a_run_can_start_with_now_or_after_a_calibration_are_saved(string note, params string[] options)
    {
        ProcessResult saved = _shell.Run([.. Save, .. options]);

        Assert.Contains(note, saved.Error, StringComparison.Ordinal);
        Assert.Equal((0, true), (saved.Status, Stored.Exists));
    }

    [Fact]
    public void The_warning_comes_again_for_another_light_but_not_for_another_gap()
    {
        Paradigm keypad = BuiltInParadigms.Get("keypad12");
        string look = Profile.LookOf(keypad, selfPaced: false);

        Assert.Equal(look, Profile.LookOf(keypad with { Trial = keypad.Trial with { CueSeconds = 3 } }, selfPaced: false));
        Assert.NotEqual(look, Profile.LookOf(keypad, selfPaced: true));
        Assert.NotEqual(look, Profile.LookOf(keypad with { Appearance = keypad.Appearance with { Contrast = 0.3 } }, false));
        Assert.NotEqual(look, Profile.LookOf(keypad with { Targets = [.. keypad.Targets.Skip(1)] }, selfPaced: false));
    }

    [Theory]
    [InlineData(false, 12)]
    [InlineData(true, 40)]
    public void A_run_on_a_board_leaves_the_keyboard_s_paradigm_alone(bool ofBoard, int targets)
    {
        StoredModel.Keep(SpellingBench.Etrca.Value, Subject, ofBoard);
        var lsl = new ManagedLsl(new LslOptions { SessionId = _shell.Session });
        using var amplifier = new SimulatedAmplifier(lsl, new SubjectOptions());
        using var over = new CancellationTokenSource();
        _shell.Stop = over.Token;
        string recording = _shell.PathOf("run.xdf");

        Task<ProcessResult> run = Task.Run(
            () => _shell.Run("spell", "--subject", "s01", "--headless", "--wait", "60", "--recording", recording), over.Token);
        Eventually.True(() => run.IsCompleted || new FileInfo(recording) is { Exists: true, Length: > 20_000 }, "the run");
        over.Cancel();
        Eventually.True(() => run.IsCompleted, "its end");

        Assert.Equal(targets, Recordings.Open(recording).Paradigm!.Targets.Count);
    }

    private void Put(string text)
    {
        Directory.CreateDirectory(Subject.Root);
        File.WriteAllText(Stored.Path, text);
    }
}
