using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Tests.Lsl;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Tests.Live;

public class StreamFinderTests
{
    private readonly Bench _bench = new();

    private StreamFinder Finder => new(_bench.Lsl);

    [Fact]
    public async Task The_one_eeg_stream_is_waited_for()
    {
        using IOutlet motion = _bench.Lsl.OpenOutlet(TestLsl.Eeg("Motion") with { Type = "Accelerometer" });
        Task<StreamInfo> found = Task.Run(() => Find(null));
        using IOutlet eeg = _bench.Lsl.OpenOutlet(TestLsl.Eeg() with { Type = "eeg" });
        Assert.Equal(eeg.Info.Uid, (await found).Uid);
    }

    [Fact]
    public void Twins_are_listed_with_their_hosts_and_the_names_that_tell_them_apart()
    {
        const string Name = "O'Brien's @mp";
        using IOutlet here = _bench.Lsl.OpenOutlet(TestLsl.Eeg(Name));
        using IOutlet beside = _bench.Lsl.OpenOutlet(TestLsl.Eeg(Name) with { SourceId = "serial-2" });
        using IOutlet there = new ManagedLsl(_bench.Options with { Host = "there" }).OpenOutlet(TestLsl.Eeg(Name));
        string message = Assert.Throws<InputException>(() => Find(Name)).Message;
        Assert.All(
            new (string Host, string Ending)[] { ("there", "there"), ("here", "serial-2"), ("here", here.Info.Uid) },
            twin => Assert.Contains($"on {twin.Host} (--stream \"{Name}@{twin.Ending}\")", message, StringComparison.Ordinal));
        Assert.Equal(there.Info.Uid, Find($"{Name}@there").Uid);
        Assert.Throws<InputException>(() => Find(null));
    }

    [Fact]
    public void Where_there_is_none_the_others_are_listed_and_can_be_named()
    {
        using IOutlet other = _bench.Lsl.OpenOutlet(TestLsl.Eeg("Head") with { Type = "Accelerometer" });
        string message = Assert.Throws<InputException>(() => Finder.FindEeg(null, TimeSpan.Zero, TestLsl.Cancellation)).Message;
        Assert.Contains("\"Head\" on here (Accelerometer)", message, StringComparison.Ordinal);
        Assert.Contains("--lan", message, StringComparison.Ordinal);
        Assert.Equal(other.Info.Uid, Find("Head").Uid);
        Assert.Throws<InputException>(() => Finder.FindMarkers(TimeSpan.Zero, TestLsl.Cancellation));
    }

    [Fact]
    public void A_vague_type_is_taken_only_while_it_has_no_rival()
    {
        using IOutlet codes = _bench.Lsl.OpenOutlet(TestLsl.Markers(ChannelFormat.Int32) with { SampleRateHz = 100 });
        using IOutlet quality = _bench.Lsl.OpenOutlet(TestLsl.Eeg() with { Type = "EEG-Quality" });
        using IOutlet signal = _bench.Lsl.OpenOutlet(TestLsl.Eeg("openvibeSignal") with { Type = "signal" });
        Assert.Equal(signal.Info.Uid, Find(null).Uid);
        using IOutlet rival = _bench.Lsl.OpenOutlet(TestLsl.Eeg("Board") with { Type = "ExG" });
        Assert.StartsWith("Several", Assert.Throws<InputException>(() => Find(null)).Message, StringComparison.Ordinal);
        using IOutlet eeg = _bench.Lsl.OpenOutlet(TestLsl.Eeg(rateHz: 0));
        Assert.Equal((eeg.Info.Uid, eeg.Info.Uid), (Find(null).Uid, Find("Amp").Uid));
        Assert.Equal(codes.Info.Uid, Assert.Single(Finder.MarkersInSight(TestLsl.Cancellation)).Uid);
    }

    [Fact]
    public void Marker_streams_are_all_found_with_the_frames_but_not_a_run_s_other_streams()
    {
        using var run = new RunOutlets(_bench.Lsl, BuiltInParadigms.Get("phase6"));
        using IOutlet codes = _bench.Lsl.OpenOutlet(TestLsl.Markers(ChannelFormat.Int32));
        using IOutlet eeg = _bench.Lsl.OpenOutlet(TestLsl.Eeg());
        Assert.Equal(
            ["PhaseBci-Frames", "Cues", "PhaseBci-Markers"],
            Finder.FindMarkers(Eventually.Limit, TestLsl.Cancellation).Select(stream => stream.Name));
    }

    [Fact]
    public void The_wait_can_be_cancelled() =>
        Assert.Throws<OperationCanceledException>(
            () => Finder.FindEeg(null, Eventually.Limit, new CancellationToken(canceled: true)));

    private StreamInfo Find(string? name) => Finder.FindEeg(name, Eventually.Limit, TestLsl.Cancellation);
}
