using PhaseBci.Acquisition.Formats;

namespace PhaseBci.Acquisition.Tests.Formats;

[Collection(nameof(LabFiles))]
public sealed class EeglabTests(LabFiles files)
{
    [Theory]
    [InlineData("inside.set")]
    [InlineData("single.set")]
    [InlineData("epochs.set")]
    public void Samples_and_events_are_those_that_mne_reads(string name) => files.ReadAsMneDoes(name, volts: 1e-6);

    [Theory]
    [InlineData("beside.set")]
    [InlineData("beside.fdt")]
    public void Samples_may_lie_beside_the_set_and_types_may_be_numbers(string name)
    {
        Loaded file = Loaded.From(files.PathOf(name));
        Assert.Equal(Loaded.From(files.PathOf("inside.set")).Values, file.Values);
        Assert.Equal([(0.5, "3"), (1.2, "12"), (3.1, "3")], file.Events);
        Assert.Equal(["", "EEG", "EOG"], file.Recording.Signal.Channels.Select(channel => channel.Type));
    }

    [Theory]
    [InlineData("v73.set")]
    [InlineData("crowded.set")]
    public void A_set_in_version_7_3_is_the_same_recording_however_many_values_it_holds(string name)
    {
        Loaded usual = Loaded.From(files.PathOf("inside.set"));
        Loaded file = Loaded.From(files.PathOf(name));
        Assert.Equal(usual.Recording.Signal.Channels, file.Recording.Signal.Channels);
        Assert.Equal(usual.Values, file.Values);
        Assert.Equal(usual.Events, file.Events);
    }

    [Fact]
    public void What_was_cut_out_at_a_boundary_is_a_gap()
    {
        Loaded file = Loaded.From(files.PathOf("cut.set"));
        Assert.Equal([0.99, 3.5], file.Seconds[99..101]);
        Assert.Equal([(0.5, "left"), (3.495, "boundary"), (3.7, "right")], file.Events);
    }

    [Fact]
    public void Each_epoch_is_one_trial()
    {
        (double, string)[] trials = Loaded.From(files.PathOf("epochs.set")).Events;
        Assert.Equal([trials[0], (0.28, "blink"), .. trials[1..]], Loaded.From(files.PathOf("overlapping.set")).Events);
        Assert.Equal(trials, Loaded.From(files.PathOf("uncounted.set")).Events);
        Assert.Equal(trials, Loaded.From(files.PathOf("exported.set")).Events);
    }

    [Fact]
    public void A_data_file_that_is_missing_or_cut_is_named()
    {
        using var folder = new TempFolder();
        File.Copy(files.PathOf("beside.set"), folder.PathOf("renamed.set"));
        Loaded.Refused("'beside.fdt', is missing", () => RecordingFile.Open(folder.PathOf("renamed.set")));
        File.WriteAllBytes(folder.PathOf("renamed.fdt"), files.BytesOf("beside.fdt")[4..]);
        Loaded.Refused("3 x 400 x 1 values, which is not the size of", () => RecordingFile.Open(folder.PathOf("renamed.set")));
    }

    [Theory]
    [InlineData("cut.set")]
    [InlineData("overlapping.set")]
    public void A_damaged_file_gives_a_result_or_a_clear_error(string name) =>
        Damage.IsSurvived(files.BytesOf(name), path => Loaded.From(path));

    [Fact]
    public void So_does_one_in_version_7_3() => Damage.IsSurvivedInHdf5(files.BytesOf("v73.set"), path => Loaded.From(path));
}
