using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Live;

public class CopiedFileTests
{
    private static readonly string[] NamedCopies =
        ["copy_raw.fif", "copy_raw.fif.gz", "copy-epo.fif", "inside.set", "beside.set", "v73.set", "epochs.set"];

    private static readonly string[] NumberedCopies = ["copy.dat", "copy.npz", "v73.mat"];

    [Fact]
    public void A_copy_in_any_format_gives_the_trials_and_selections_of_the_edf_file()
    {
        using var folder = new TempFolder();
        string source = SharedData.PathOf("jfpm12/s08.edf");
        Python.Run("write_copies.py", "mne,hdf5storage", source, folder.Root, "1");
        Recording original = RecordingFile.Open(source);
        Paradigm paradigm = SharedData.ParadigmOf("jfpm12");

        // This decoder needs each trial's phase, so an event that is a few samples out changes its selections.
        Model model = Train(original, paradigm);
        int?[] Selected(Recording recording) => [.. Replay.Decode(recording, model).Selections.Select(made => made.Target)];
        int?[] expected = Selected(original);
        Assert.Equal(60, expected.Count(target => target is not null));

        IEnumerable<string> markers = original.Events.Select(marker => marker.Text).Distinct().Order(StringComparer.Ordinal);
        var numbered = new ReadOptions
        {
            Axes = "trials,channels,samples",
            EventRules = [.. markers.Select((marker, index) => $"{index + 1}={marker}")],
        };
        Assert.All([.. NamedCopies, .. NumberedCopies], (string name) =>
        {
            Recording copy = RecordingFile.Open(folder.PathOf(name), NumberedCopies.Contains(name) ? numbered : null);
            Assert.Equal(original.SampleCount, copy.SampleCount);
            Assert.Equal(original.Events.Select(marker => marker.Text), copy.Events.Select(marker => marker.Text));

            // An array names no channels.
            bool isNamed = copy.Signal.Channels[0].Label != "";
            Assert.Equal(expected, Selected(isNamed ? copy : copy with { Signal = original.Signal }));
        });
    }

    private static Model Train(Recording recording, Paradigm paradigm) =>
        Trainer.Train(TrialSet.Cut([recording], paradigm), new() { Decoder = "etrca", WindowSeconds = 0.5 });
}
