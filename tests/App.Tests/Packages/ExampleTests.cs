using System.Globalization;
using System.Text.RegularExpressions;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.App.Tests.Cli;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Tests.Runs;

namespace PhaseBci.App.Tests.Packages;

public class ExampleTests
{
    private const string MneBids = "PHASEBCI_MNE_BIDS";
    private const string ReadRecording = "../../examples/read_recording.py";

    private static readonly Paradigm Paradigm = BuiltInParadigms.Get("phase6");

    [Fact]
    public void An_own_decoder_is_evaluated_saved_and_loaded_and_then_decodes_another_session()
    {
        using var shell = new Shell();
        using var output = new StringWriter { NewLine = "\n" };

        // With no spatial filter, the example needs a far stronger response than the built-in decoders do.
        string first = shell.Table("first.csv", Paradigm, blocks: 5, strength: 8);
        string later = shell.Table("later.csv", Paradigm, blocks: 2, session: 1, strength: 8);
        OwnDecoder.Program.Run("phase6", first, later, shell.PathOf("own.pbm"), output);

        string[] lines = output.ToString().TrimEnd().Split('\n');
        var cued = RecordingFile.Open(later).Events.Select(cue => Paradigm.Targets.Single(key => key.Marker == cue.Text).Label);
        Assert.Matches(@"^average: ([89]\d|100) % of 30 trials$", lines[0]);
        Assert.StartsWith("etrca: ", lines[1], StringComparison.Ordinal);
        Assert.Equal(12, lines.Length - 2);
        Assert.InRange(cued.Zip(lines[2..]).Count(pair => pair.First == pair.Second), 9, 12);
    }

    [Theory]
    [InlineData("frequency5")]
    [InlineData("keypad12")]
    public void MNE_finds_each_cued_target_s_frequency_in_a_recording(string name)
    {
        using var shell = new Shell();
        string recording = shell.Json(
            "demo", "--headless", "--paradigm", name, "--decoder=etrca", "--blocks=4", "--strength=8", "--text=a")
            .GetProperty("recording").GetString()!;
        shell.Json("export", recording, "--out", shell.PathOf("bids"));

        string[] lines = Python.RunWith(MneBids, ReadRecording, "mne_bids", shell.PathOf("bids")).Split('\n');

        Assert.All(BuiltInParadigms.Get(name).Targets, target =>
        {
            string line = lines.Single(line => line.Split(':')[0] == target.Marker);
            double[] figures =
            [
                .. Regex.Match(line, @": (\S+) uV at its (\S+) Hz, and at most (\S+) uV").Groups.Values.Skip(1)
                    .Select(figure => double.Parse(figure.Value, CultureInfo.InvariantCulture)),
            ];
            Assert.Equal(target.FrequencyHz, figures[1]);
            Assert.True(figures[0] > 1.2 * figures[2], line);
        });
    }

    [Theory]
    [InlineData(false, "phasebci export")]
    [InlineData(true, "Export a calibration")]
    public void The_MNE_example_says_what_it_needs_in_place_of_a_spelling_run(bool exported, string advice)
    {
        using var shell = new Shell();
        string run = Repository.PathOf("tests/Fixtures/run-1.xdf");
        shell.Json("export", run, "--out", shell.PathOf("bids"));

        ProcessResult refused = Python.Attempt(MneBids, ReadRecording, "mne_bids", exported ? shell.PathOf("bids") : run);

        Assert.Equal(1, refused.Status);
        Assert.Contains(advice, Assert.Single(refused.Error.TrimEnd().Split('\n')), StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_receiver_prints_what_a_run_announces_and_ends_with_it()
    {
        using var bench = new Bench(Paradigm);
        SelectionReport.Announce(bench, new(new Selection(1, 2, 0.8, 0.97), "a1"), Paradigm);
        SelectionReport.Announce(bench, new(new Selection(4, null, 2, 0.2), "a1"), Paradigm);

        CancellationToken cancellation = TestContext.Current.CancellationToken;
        var lsl = new ManagedLsl(new LslOptions { SessionId = Guid.NewGuid().ToString("N"), Patience = Eventually.Limit });
        using var output = new StringWriter { NewLine = "\n" };
        Task receiving = Task.Run(() => ReceiveSelections.Program.Run(lsl, output, cancellation), cancellation);
        using (var outlets = new RunOutlets(lsl, Paradigm))
        {
            Eventually.True(() => outlets.Selections.HasConsumers || receiving.IsCompleted, "the receiver connects");
            bench.Announced.ForEach(json => outlets.PushSelection(lsl.Clock.NowSeconds, json));
            Eventually.True(() => output.GetStringBuilder().Length > 0 || receiving.IsCompleted, "the receiver prints");
        }

        await receiving.WaitAsync(Eventually.Limit, cancellation);
        Assert.Equal($"{Paradigm.Targets[2].Label}, 97 % sure\n(nothing), 20 % sure\nThe run has ended.\n", output.ToString());
    }
}
