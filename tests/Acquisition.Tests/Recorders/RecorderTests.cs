using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Recorders;
using PhaseBci.Acquisition.Tests.Formats;
using PhaseBci.Acquisition.Tests.Timing;
using PhaseBci.Acquisition.Timing;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Tests.Recorders;

public sealed class RecorderTests : IDisposable
{
    internal static readonly StreamInfo Eeg = new("Amp", "EEG", [new("O1", "uV"), new("Oz", "uV")], 50, ChannelFormat.Float32);

    private readonly TempFolder _folder = new();
    private readonly ManualClock _clock = new();

    private string Path => _folder.PathOf("runs/run.xdf");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_run_is_read_back_whole() => IsTheRun(Loaded.From(RecordRun()));

    [Fact]
    public void A_recording_of_format_1_opens_whole() =>
        IsTheRun(Loaded.From(Repository.PathOf("tests/Fixtures/recording-1.xdf")));

    [Fact]
    public void Libxdf_reads_a_run()
    {
        string[] lines = Libxdf.Read(RecordRun()).Split('\n');
        Assert.Contains("stream Amp: 2 x 100 from 1010.000, last channel's sum -4950.0, footer 100", lines);
        Assert.Contains("stream PhaseBci-Frames: 3 x 2 from 1010.500, last channel's sum 1.0, footer 2", lines);
        Assert.Contains("text 1010.500: key é", lines);
    }

    [Fact]
    public void A_replay_gives_exactly_the_times_of_the_live_clock()
    {
        Sent[] samples = [.. Link.Exact(250.2, 30).InPackets(9, 10e-6, 0.004).Where((_, sample) => sample / 9 % 200 != 150)];
        var live = new SampleClock(1, 250);
        double[] times;
        using (Recorder recorder = Recorder.Create(Path, _clock))
        {
            RecordedStream stream = recorder.AddStream(new StreamInfo("Amp", "EEG", 1, 250, ChannelFormat.Float32).ToXml());
            times = samples.Through(live, before: sample =>
            {
                if (sample % 700 == 100)
                {
                    double offset = (sample < 4000 ? 3 : 50) + (1e-7 * sample);
                    live.SetOffset(offset);
                    stream.WriteOffset(samples[sample].StampSeconds, offset);
                }

                stream.Write([samples[sample].StampSeconds], [(float)sample]);
            });
        }

        Assert.Equal(times, Loaded.From(Path).Seconds);
    }

    [Theory]
    [InlineData(ChannelFormat.Int8)]
    [InlineData(ChannelFormat.Int16)]
    [InlineData(ChannelFormat.Int32)]
    [InlineData(ChannelFormat.Int64)]
    [InlineData(ChannelFormat.Double64)]
    public void Values_are_stored_in_the_streams_format(ChannelFormat format)
    {
        using (Recorder recorder = Recorder.Create(Path, _clock))
        {
            recorder.AddStream((Eeg with { Format = format }).ToXml()).Write([1, 1.02], [1f, -2, 100, -100]);
        }

        Assert.Equal([1, -2, 100, -100], Loaded.From(Path).Values);
    }

    [Fact]
    public void A_journal_entry_may_be_megabytes()
    {
        string model = new('m', 5 << 20);
        using (Recorder recorder = Recorder.Create(Path, _clock))
        {
            recorder.AddStream(RunStreams.Journal.ToXml()).Write(1, model);
        }

        Assert.Equal(model, Assert.Single(RecordingFile.Open(Path).Journal).Text);
    }

    [Fact]
    public void Samples_reach_the_file_though_it_is_never_closed()
    {
        using Recorder recorder = Recorder.Create(Path, _clock);
        recorder.AddStream(Eeg.ToXml()).Write([1, 1.02], [1f, 2, 3, 4]);
        Eventually.True(() => RecordingFile.Open(Path).SampleCount == 2, "the samples are in the file");
        Loaded.From(Path).Warns("cut short");
    }

    [Fact]
    public void An_existing_file_is_left_alone()
    {
        byte[] first = File.ReadAllBytes(RecordRun());
        Loaded.Refused("never overwrites", () => Recorder.Create(Path, _clock));
        Assert.Equal(first, File.ReadAllBytes(Path));
    }

    private static void IsTheRun(Loaded file)
    {
        Assert.Empty(file.Recording.Warnings);
        Assert.Equal([new("O1", "uV"), new("Oz", "uV")], file.Recording.Signal.Channels);
        Assert.Equal(Enumerable.Range(0, 100).SelectMany(sample => new float[] { sample, -sample }), file.Values);
        Assert.Equal(1011.98, file.Seconds[^1], 1e-9);
        Assert.Equal([(0.5, "key é")], file.Events);
        Assert.Equal([new Frame(0, 1010.5, 59.94), new Frame(1, 1010.533, 59.94, 1)], file.Recording.Frames);
        Assert.Equal([new Marker(1011, """{"second":false}"""), new Marker(1010, """{"second":true}""")], file.Recording.Journal);
        Assert.Equal([new("a", "key é", 10, -60), new("b", "key b", 12)], file.Recording.Paradigm!.Targets);
    }

    private string RecordRun()
    {
        using Recorder recorder = Recorder.Create(Path, _clock);
        RecordedStream eeg = recorder.AddStream(Eeg.ToXml());
        eeg.WriteOffset(10, 1000);
        foreach (int[] chunk in Enumerable.Range(0, 100).Chunk(25))
        {
            eeg.Write(
                [.. chunk.Select(sample => 10 + (sample / 50.0))],
                chunk.SelectMany(sample => new float[] { sample, -sample }).ToArray());
        }

        var paradigm = new Paradigm { Name = "Two", Targets = [new("a", "key é", 10, -60), new("b", "key b", 12)] };
        recorder.AddStream(RunStreams.Markers.Carrying(paradigm).ToXml()).Write(1010.5, "key é");
        recorder.AddStream(RunStreams.Frames.ToXml()).Write([1010.5, 1010.533], [0, 59.94, 0, 1, 59.94, 1]);
        recorder.AddStream(RunStreams.Selections.ToXml()).Write(1011, """{"label":"a"}""");
        recorder.AddStream(RunStreams.Layout.ToXml()).Write(1010, "{}");
        RecordedStream journal = recorder.AddStream(RunStreams.Journal.ToXml());
        journal.Write(1011, """{"second":false}""");
        journal.Write(1010, """{"second":true}""");
        return Path;
    }
}
