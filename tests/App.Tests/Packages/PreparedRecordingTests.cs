using System.Diagnostics;
using System.Text.Json;
using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Tests.Cli;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.App.Tests.Packages;

/// <summary>scripts/prepare_recordings.py, which lets others repeat the figures.</summary>
public sealed class PreparedRecordingTests : IDisposable
{
    private readonly Shell _shell = new();

    public void Dispose() => _shell.Dispose();

    [Fact]
    public void The_makers_layout_of_the_12_class_set_gives_trials_that_start_at_the_flicker()
    {
        Python.Run("write_public_set.py", "numpy,scipy", "nakanishi", _shell.PathOf("makers"));
        Prepare("jfpm12", _shell.PathOf("makers/s2.mat"));

        JsonElement result =
            Evaluate(Prepared("jfpm12/s02.edf"), Prepared("jfpm12/paradigm.toml"), "--decoder=cca --window=0.5");
        Assert.Equal((24, 1), (result.GetProperty("trials").GetInt32(), result.GetProperty("accuracy").GetDouble()));
    }

    [Theory]
    [InlineData("jfpm12", "s01", "--decoder=ecca --window=0.5")]
    [InlineData("led3", "s01a", "--decoder=cca --window=3")]
    public void An_original_gives_the_accuracy_of_the_copy_behind_the_figures(string set, string name, string options)
    {
        string original = Directory.GetFiles(SharedData.PathOf(set), $"{name}-original.*").Single();
        string shipped = Path.Combine(Directory.CreateDirectory(_shell.PathOf("subject01")).FullName, Path.GetFileName(original));
        File.Copy(original, shipped);
        Prepare(set, shipped);

        JsonElement ours = Evaluate(SharedData.PathOf($"{set}/{name}.edf"), SharedData.PathOf($"{set}/paradigm.toml"), options);
        JsonElement theirs = Evaluate(Prepared($"{set}/{name}.edf"), Prepared($"{set}/paradigm.toml"), options);

        // The trials come in another order, or their onsets a sample sooner.
        Assert.Equal(ours.GetProperty("trials").GetInt32(), theirs.GetProperty("trials").GetInt32());
        Assert.Equal(ours.GetProperty("accuracy").GetDouble(), theirs.GetProperty("accuracy").GetDouble(), tolerance: 0.051);
    }

    [Fact]
    public void EEG_without_flicker_becomes_rest_trials_on_the_posterior_channels()
    {
        Python.Run("write_rest_set.py", "numpy,scipy,mne", _shell.PathOf("Subject03_1.edf"));
        Prepare("rest", _shell.PathOf("Subject03_1.edf"));

        Recording rest = RecordingFile.Open(Prepared("rest/s03.edf"));
        Paradigm paradigm = ParadigmFile.Load(Prepared("rest/paradigm.toml"));
        var block = new SampleBlock(rest.Signal.Channels.Count, 250);
        using ISampleReader reader = rest.OpenSamples();
        reader.Read(block);
        Assert.Equal(["P7", "P8", "P3", "P4", "O1", "O2", "Pz"], rest.Signal.Channels.Select(channel => channel.Label));
        Assert.Equal(Enumerable.Repeat<Gaze?>(Gaze.Rest, 44), rest.Events.Select(trial => paradigm.GazeOf(trial.Text)));
        Assert.InRange(block[6][4], 45, 55); // O1, a quarter of a cycle in
    }

    [Fact]
    public void Without_NumPy_a_set_is_still_copied_and_a_conversion_says_what_to_install()
    {
        Assert.SkipUnless(File.Exists(Python.Interpreter), "Needs Python.");
        string file = _shell.Write("s1.txt", "hello");

        // These two flags hide every installed package.
        ProcessResult Bare(string set) => ChildProcess.Run(new ProcessStartInfo(
            Python.Interpreter,
            ["-I", "-S", Repository.PathOf("scripts/prepare_recordings.py"), set, _shell.PathOf("data"), file]));

        Assert.Equal(0, Bare("text").Status);
        Assert.Equal("hello", File.ReadAllText(Prepared("text/s1.txt")));
        Assert.Matches(@"\AThis Python has no .* Install numpy, scipy and mne\.\s*\z", Bare("jfpm12").Error);
    }

    private string Prepared(string name) => _shell.PathOf($"data/{name}");

    private void Prepare(string set, string file) =>
        Python.Run("../../scripts/prepare_recordings.py", "numpy,scipy,mne", set, _shell.PathOf("data"), file);

    private JsonElement Evaluate(string file, string paradigm, string options) =>
        _shell.Json(["evaluate", file, "--paradigm", paradigm, .. options.Split(' ')]);
}
