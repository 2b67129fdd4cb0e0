using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Recorders;
using PhaseBci.Acquisition.Tests.Lsl;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Tests.Live;

public sealed class RunOutletsTests : IDisposable
{
    private static readonly Paradigm Paradigm = BuiltInParadigms.Get("keyboard40");

    private readonly Bench _bench = new();
    private readonly TempFolder _folder = new();

    [Fact]
    public void What_is_published_is_recorded_and_both_carry_the_paradigm()
    {
        Frame[] frames = [new(Frame.Still, 1000, 59.94), new(0, 1000.05, 59.94, 2)];
        string journal = new('j', 3 << 20);
        using (var recorder = Recorder.Create(_folder.PathOf("run.xdf"), _bench.Clock))
        using (var run = new RunOutlets(_bench.Lsl, Paradigm, recorder))
        {
            run.PushLayout(999, "{\"page\":1}");
            using IInlet layout = _bench.Lsl.Connect(run.Layout), selections = _bench.Lsl.Connect(run.Selections);
            using var listener = new MarkerListener(_bench.Lsl, [run.Markers.Info, run.Frames.Info], TestLsl.Cancellation);
            Array.ForEach(frames, frame => run.PushFrame(frame));
            run.PushMarker(1000.05, "go");
            run.PushSelection(1001, "{}");
            run.WriteJournal(1001, journal);

            Assert.Equal((999, "{\"page\":1}"), layout.TakeText());
            Assert.Equal((1001, "{}"), selections.TakeText());
            Eventually.True(() => listener.TryReadMarker(out Marker marker) && marker == new Marker(1000.05, "go"), "the marker");
            Assert.All(
                frames, sent => Eventually.True(() => listener.TryReadFrame(out Frame frame) && frame == sent, "the frame"));
            Assert.Equal(Paradigm.ToToml(), listener.ReadParadigm()!.ToToml());
        }

        Recording recording = RecordingFile.Open(_folder.PathOf("run.xdf"));
        Assert.Equal(frames, recording.Frames);
        Assert.Equal([new Marker(1000.05, "go")], recording.Events);
        Assert.Equal([new Marker(1001, journal)], recording.Journal);
        Assert.Equal(Paradigm.ToToml(), recording.Paradigm!.ToToml());
    }

    [Theory]
    [InlineData("left", "right", 33026, 33024, 32773)]
    [InlineData("7", "12", 12, 99, 50)]
    public void Markers_and_selections_can_go_out_as_int32(string first, string second, int target, int rest, int unknown)
    {
        var paradigm = new Paradigm
        {
            Name = "Two",
            Targets = [new("a", first, 10), new("b", second, 12)],
            Trial = new() { RestMarker = "99", UnlabelledMarker = "50" },
        };
        using var run = new RunOutlets(_bench.Lsl, paradigm, alsoInt32: true);
        StreamInfo[] codes = [];
        _bench.Lsl.ResolveUntil(seen => (codes = [.. seen.Where(stream => stream.Format == ChannelFormat.Int32)]).Length == 2);
        Assert.Equal(["PhaseBci-MarkerCodes", "PhaseBci-SelectionCodes"], codes.Select(stream => stream.Name));
        using IInlet markers = _bench.Lsl.OpenInlet(codes[0], TestLsl.Cancellation);
        using IInlet selections = _bench.Lsl.OpenInlet(codes[1], TestLsl.Cancellation);
        Array.ForEach([second, "pause", "99", "50"], text => run.PushMarker(1000, text));
        run.PushSelection(1001, """{"target":1}""");
        run.PushSelection(1002, """{"target":null}""");

        Assert.Equal([target, rest, unknown], markers.Take<int>(3).Values);
        (double[] stamps, int[] values) = selections.Take<int>(2);
        Assert.Equal([(1001, target), (1002, rest)], stamps.Zip(values));
    }

    [Fact]
    public void A_frame_allocates_nothing()
    {
        using var recorder = Recorder.Create(_folder.PathOf("run.xdf"), _bench.Clock);
        using var run = new RunOutlets(_bench.Lsl, Paradigm, recorder);
        using IInlet inlet = _bench.Lsl.Connect(run.Frames);
        run.PushFrame(new Frame(0, 1000, 60));
        long before = GC.GetAllocatedBytesForCurrentThread();
        for (int index = 1; index < 600; index++)
        {
            run.PushFrame(new Frame(index, 1000 + (index / 60.0), 60));
        }

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
        Assert.Equal(599, inlet.Take<double>(600).Values[^3]);
    }

    public void Dispose() => _folder.Dispose();
}
