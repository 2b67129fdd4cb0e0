using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Recorders;
using PhaseBci.Acquisition.Tests.Lsl;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Tests.Live;

public class MarkerListenerTests
{
    private readonly Bench _bench = new();

    [Theory]
    [InlineData(ChannelFormat.Int32, 33025, "33025")]
    [InlineData(ChannelFormat.Float32, 12, "12")]
    [InlineData(ChannelFormat.Float32, 8.2, "8.2")]
    [InlineData(ChannelFormat.Double64, -1.5, "-1.5")]
    public void A_code_becomes_decimal_text_on_our_clock_and_is_recorded_so(ChannelFormat format, double code, string text)
    {
        using var folder = new TempFolder();
        using IOutlet outlet =
            new ManagedLsl(_bench.Options with { Clock = new ManualClock(50) }).OpenOutlet(TestLsl.Markers(format));
        using (var recorder = Recorder.Create(folder.PathOf("run.xdf"), _bench.Clock))
        using (var listener = new MarkerListener(_bench.Lsl, [outlet.Info], recorder, TestLsl.Cancellation))
        {
            outlet.Push<double>([50.5], [code]);
            Assert.Equal(new Marker(1000.5, text), Next(listener));
        }

        Assert.Equal([new Marker(1000.5, text)], RecordingFile.Open(folder.PathOf("run.xdf")).Events);
    }

    [Fact]
    public void A_marker_in_unix_time_is_rebased_with_a_warning()
    {
        using IOutlet outlet = _bench.Lsl.OpenOutlet(TestLsl.Markers());
        using MarkerListener listener = Listen(outlet.Info);
        outlet.Push(1.79e9, "go");
        Assert.Equal(new Marker(1000, "go"), Next(listener));
        Assert.Contains("Unix time", Assert.Single(listener.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_level_that_is_sent_all_the_time_gives_a_marker_for_each_change_to_a_code()
    {
        using IOutlet outlet = _bench.Lsl.OpenOutlet(TestLsl.Markers(ChannelFormat.Int32) with { SampleRateHz = 8 });
        using MarkerListener listener = Listen(outlet.Info);
        int[] levels = [0, 0, 5, 5, 5, 5, 5, 5, 0, 5, 7, 0];
        outlet.Push<int>([.. levels.Select((_, sample) => 1000 + (sample / 8.0))], levels);
        Assert.Equal([new(1000.25, "5"), new(1001.125, "5"), new Marker(1001.25, "7")], levels[..3].Select(_ => Next(listener)));
    }

    [Fact]
    public void A_program_that_comes_back_under_another_source_id_is_joined_and_the_run_s_own_streams_are_not()
    {
        using var run = new RunOutlets(_bench.Lsl, BuiltInParadigms.Get("phase6"), alsoInt32: true);
        IOutlet first = _bench.Lsl.OpenOutlet(TestLsl.Markers());
        using var listener = MarkerListener.Joining(_bench.Lsl, [first.Info], run.Own, null, TestLsl.Cancellation);
        first.Dispose();
        using IOutlet second = _bench.Lsl.OpenOutlet(TestLsl.Markers() with { SourceId = "another" });
        Eventually.True(() => second.HasConsumers, "a new connection");
        second.Push(1001, "again");
        Assert.Equal(new Marker(1001, "again"), Next(listener));
        Assert.Equal(["Cues", "Cues"], listener.Streams.Select(stream => stream.Name));
        Assert.Empty(listener.Warnings);
    }

    [Fact]
    public void A_stimulus_program_is_followed_through_its_restart()
    {
        IOutlet first = _bench.Lsl.OpenOutlet(TestLsl.Markers());
        using MarkerListener listener = Listen(first.Info);
        first.Dispose();
        using IOutlet second = _bench.Lsl.OpenOutlet(TestLsl.Markers());
        Eventually.True(() => second.HasConsumers, "a new connection");
        second.Push(1001, "again");
        Assert.Equal(new Marker(1001, "again"), Next(listener));
    }

    [Fact]
    public void So_is_one_whose_old_outlet_never_hangs_up()
    {
        using var first = ScriptedOutlet.Sending(TestLsl.Markers(), [], _bench.Lsl);
        using MarkerListener listener = Listen(first.Info);
        first.Vanish();
        using IOutlet second = _bench.Lsl.OpenOutlet(TestLsl.Markers());
        Eventually.True(() => second.HasConsumers, "a new connection");
        second.Push(1001, "again");
        Assert.Equal(new Marker(1001, "again"), Next(listener));
    }

    [Fact]
    public void An_unusable_stream_is_a_warning_unless_it_is_the_only_one()
    {
        using IOutlet outlet = _bench.Lsl.OpenOutlet(TestLsl.Markers());
        StreamInfo unusable = outlet.Info with { Name = "Huge", ChannelCount = 1_000_000 };
        Assert.Throws<InputException>(() => Listen(unusable));
        using MarkerListener listener = Listen(unusable, outlet.Info);
        Assert.Equal("Cues", Assert.Single(listener.Streams).Name);
        Assert.Contains("Huge", Assert.Single(listener.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_frame_that_makes_no_sense_is_skipped_with_a_warning()
    {
        using IOutlet outlet = _bench.Lsl.OpenOutlet(RunStreams.Frames);
        using MarkerListener listener = Listen(outlet.Info);
        outlet.Push(new Frame(0, 1000, double.NaN));
        outlet.Push(new Frame(1, 1000.5, 60));
        Frame frame = default;
        Eventually.True(() => listener.TryReadFrame(out frame), "a frame");
        Assert.Equal(new Frame(1, 1000.5, 60), frame);
        Assert.Single(listener.Warnings);
    }

    [Fact]
    public void A_flood_of_markers_cannot_grow_memory()
    {
        using IOutlet outlet = _bench.Lsl.OpenOutlet(TestLsl.Markers() with { SampleRateHz = 100 });
        MarkerListener listener = Listen(outlet.Info);
        string text = new('x', Limits.MarkerBytes);
        for (int marker = 0; marker < 300; marker++)
        {
            outlet.Push(1000, text);
        }

        Eventually.True(() => listener.Warnings.Count > 0, "a warning");
        listener.Dispose();
        int kept = Enumerable.Range(0, 300).Count(_ => listener.TryReadMarker(out Marker _));
        Assert.Equal(MarkerListener.MostUnreadBytes / (sizeof(char) * text.Length), kept);
    }

    private static Marker Next(MarkerListener listener)
    {
        Marker marker = default;
        Eventually.True(() => listener.TryReadMarker(out marker), "a marker");
        return marker;
    }

    private MarkerListener Listen(params StreamInfo[] streams) => new(_bench.Lsl, streams, TestLsl.Cancellation);
}
