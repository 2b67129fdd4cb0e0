using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Tests.Formats;

public sealed class MatlabTests(MatlabTests.ScipyFiles files) : IClassFixture<MatlabTests.ScipyFiles>
{
    private static readonly ReadOptions ByName = new() { Axes = "trials,channels,samples" };

    [Theory]
    [InlineData("12-class")]
    [InlineData(null)]
    public void The_twelve_class_set_is_read_with_its_paradigm(string? preset)
    {
        Recording recording = RecordingFile.Open(files.PathOf("12-class.mat"), new ReadOptions { Preset = preset });
        Assert.Equal((256, "Oz"), (recording.Signal.SampleRateHz, recording.Signal.Channels[6].Label));
        Assert.Equal(
            [9.25, 11.25, 13.25, 9.75, 11.75, 13.75, 10.25, 12.25, 14.25, 10.75, 12.75, 14.75],
            recording.Paradigm!.Targets.Select(t => t.FrequencyHz));
        HasTrials(
            recording, 12 * 15, 1114, 38, (target, block, sample) => (10_000 * target) + (2000 * 7) + sample + (200_000 * block));
    }

    [Fact]
    public void The_benchmark_is_read_with_its_paradigm()
    {
        Recording recording = RecordingFile.Open(files.PathOf("benchmark.mat"), new ReadOptions { Preset = "benchmark" });
        Assert.Equal(
            (250, "Pz", "Oz"),
            (recording.Signal.SampleRateHz, recording.Signal.Channels[47].Label, recording.Signal.Channels[61].Label));
        Assert.Equal(
            [(9, 90), (8.2, 90), (15.8, 270)],
            new[] { 1, 8, 39 }.Select(i => recording.Paradigm!.Targets[i]).Select(t => (t.FrequencyHz, t.PhaseDegrees)));
        HasTrials(recording, 40 * 6, 1500, 125, (target, block, sample) => (7 * 63) + sample + (300 * target) + (2000 * block));
    }

    [Theory]
    [InlineData("beta-2.mat", "beta", 2)]
    [InlineData("beta-3.mat", null, 3)]
    public void Beta_is_read_with_its_paradigm_and_each_persons_length_of_flicker(string name, string? preset, int seconds)
    {
        Recording recording = RecordingFile.Open(files.PathOf(name), new ReadOptions { Preset = preset });
        Assert.Equal(seconds, recording.Paradigm!.Trial.StimulusSeconds);
        Assert.Equal(
            [(8.6, 270), (8.8, 0), (15.8, 270), (8, 0), (8.4, 180)],
            new[] { 0, 1, 36, 37, 39 }.Select(i => recording.Paradigm.Targets[i]).Select(t => (t.FrequencyHz, t.PhaseDegrees)));
        HasTrials(
            recording, 40 * 4, 250 * (seconds + 1), 125,
            (target, block, sample) => (7 * 63) + sample + (300 * target) + (2000 * block), blocksFirst: true);
    }

    [Theory]
    [InlineData("plain.mat")]
    [InlineData("struct.mat")]
    public void Axes_are_named_and_labels_number_the_targets(string name)
    {
        var paradigm = new Paradigm { Name = "Three", Targets = [new("a", "A", 8), new("b", "B", 9), new("c", "C", 10)] };
        Loaded file = Loaded.From(files.PathOf(name), ByName with { Paradigm = paradigm, OnsetSeconds = 0.01 });
        Assert.Equal([10, 11, 12, 13, 14, 110, 111, 112, 113, 114, 210, 211, 212, 213, 214], file.Channel(1));
        Assert.Equal([(0.01, "C"), (1.06, "A"), (2.11, "B")], file.Events);
        Assert.Equal(["2", "0", "1"], Loaded.From(files.PathOf(name), ByName).Events.Select(marker => marker.Text));
    }

    [Fact]
    public void What_is_missing_or_does_not_fit_is_named()
    {
        void Refused(string cause, ReadOptions options) =>
            Loaded.Refused(cause, () => RecordingFile.Open(files.PathOf("plain.mat"), options));
        Refused("holds X (3 x 2 x 5), y (1 x 3), fs (1 x 1), and does not say what the axes are", new ReadOptions());
        Refused("does not fit X (3 x 2 x 5)", new ReadOptions { Axes = "channels,samples" });
        Refused("no axis 'rows'", new ReadOptions { Axes = "rows,channels,samples" });
        Refused("no array 'eeg'", new ReadOptions { Preset = "12-class" });
        Refused("has 3 trials. Give --labels", ByName with { Labels = "fs" });
        Refused("Give --onset in seconds", ByName with { OnsetSeconds = 39 });
        Refused(
            "neither number the 2 targets",
            ByName with { Paradigm = new Paradigm { Name = "Two", Targets = [new("a", "A", 8), new("b", "B", 9)] } });
    }

    [Theory]
    [InlineData("plain.mat")]
    [InlineData("struct.mat")]
    public void A_damaged_file_gives_a_result_or_a_clear_error(string name) =>
        Damage.IsSurvived(File.ReadAllBytes(files.PathOf(name)), path => Loaded.From(path, ByName));

    [Fact]
    public void Compressed_numbers_that_fail_their_checksum_are_refused()
    {
        byte[] bytes = File.ReadAllBytes(files.PathOf("struct.mat"));
        bytes[^1] ^= 1;
        Loaded.Refused("cut or damaged", () => Loaded.From(bytes, ByName));
    }

    [Fact]
    public void Version_7_3_is_told_by_its_number_and_not_by_its_title() =>
        Loaded.Refused("its HDF5 content is cut", () => Loaded.From([.. "Any title"u8, .. new byte[116], 2, .. "IM"u8]));

    [Fact]
    public void A_file_that_matlab_wrote_has_the_trials_of_its_edf_copy()
    {
        Paradigm paradigm = SharedData.ParadigmOf("jfpm12");
        Loaded mat = Loaded.From(
            SharedData.PathOf("jfpm12/s01-original.mat"),
            new ReadOptions { Axes = "samples,channels,trials", RateHz = 256, Paradigm = paradigm });
        Loaded edf = Loaded.From(SharedData.PathOf("jfpm12/s01.edf"));
        Assert.Equal(
            paradigm.Targets.SelectMany(target => Enumerable.Repeat(target.Marker, 5)), mat.Events.Select(marker => marker.Text));
        foreach (Target target in paradigm.Targets)
        {
            int original = Array.FindIndex(mat.Events, marker => marker.Text == target.Marker) * 1025 * 8;
            int copy = Array.FindIndex(edf.Events, marker => marker.Text == target.Marker) * 1024 * 8;
            Assert.InRange(
                Enumerable.Range(0, 1024 * 8).Max(value => Math.Abs(mat.Values[original + value] - edf.Values[copy + value])),
                0,
                0.01);
        }
    }

    private static void HasTrials(
        Recording recording, int trials, int samples, int onsetSample, Func<int, int, int, float> lastChannel,
        bool blocksFirst = false)
    {
        Assert.Equal((trials, (long)trials * samples), (recording.Events.Count, recording.SampleCount));
        var trialBlock = new SampleBlock(recording.Signal.Channels.Count, samples);
        using ISampleReader reader = recording.OpenSamples();
        for (int trial = 0; trial < trials; trial++)
        {
            int targets = recording.Paradigm!.Targets.Count;
            int block = blocksFirst ? trial % (trials / targets) : trial / targets;
            int target = blocksFirst ? trial / (trials / targets) : trial % targets;
            Assert.True(reader.Read(trialBlock));
            Assert.Equal(recording.Paradigm.Targets[target].Marker, recording.Events[trial].Text);
            Assert.Equal(trialBlock.Seconds[onsetSample], recording.Events[trial].Seconds, 1e-9);
            Assert.Equal(lastChannel(target, block, onsetSample), trialBlock[onsetSample][^1]);
            Assert.Equal(lastChannel(target, block, samples - 1), trialBlock[samples - 1][^1]);
        }
    }

    public sealed class ScipyFiles : IDisposable
    {
        private readonly TempFolder _folder = new();
        private string? _written;

        public string PathOf(string name)
        {
            _written ??= Python.Run("write_mat_files.py", "scipy", _folder.Root);
            return _folder.PathOf(name);
        }

        public void Dispose() => _folder.Dispose();
    }
}
