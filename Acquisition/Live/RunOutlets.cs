using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Recorders;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Live;

/// <summary>What a run publishes and records. Its methods take short locks, so the render thread must not call them.</summary>
[Experimental("PHASEBCI")]
public sealed class RunOutlets : IDisposable
{
    private readonly RecordedStream? _frames;
    private readonly RecordedStream? _layout;
    private readonly RecordedStream? _selections;
    private readonly RecordedStream? _markers;
    private readonly RecordedStream? _journal;
    private readonly CodeOutlets? _codes;

    public RunOutlets(ILsl lsl, Paradigm paradigm, Recorder? recorder = null, bool alsoInt32 = false)
    {
        _codes = alsoInt32 ? new CodeOutlets(lsl, paradigm) : null;

        // Whoever finds the markers must find the frames too, so they come first.
        (Frames, _frames) = Open(RunStreams.Frames);
        (Layout, _layout) = Open(RunStreams.Layout, repeatsLatest: true);
        (Selections, _selections) = Open(RunStreams.Selections);
        (Markers, _markers) = Open(RunStreams.Markers);
        _journal = recorder?.AddStream((RunStreams.Journal.Carrying(paradigm) with { Uid = Guid.NewGuid().ToString() }).ToXml());

        (IOutlet, RecordedStream?) Open(StreamInfo stream, bool repeatsLatest = false)
        {
            IOutlet outlet = lsl.OpenOutlet(stream.Carrying(paradigm) with { SourceId = stream.Name }, repeatsLatest);
            return (outlet, recorder?.AddStream(outlet.Info.ToXml()));
        }
    }

    public IOutlet Markers { get; }

    public IOutlet Frames { get; }

    public IOutlet Selections { get; }

    public IOutlet Layout { get; }

    /// <summary>Those that a listener would take for another program's.</summary>
    public IReadOnlyList<StreamInfo> Own => [Markers.Info, Frames.Info];

    public void PushMarker(double seconds, string text)
    {
        Push(Markers, _markers, seconds, text);
        _codes?.PushMarker(seconds, text);
    }

    /// <summary>For every flip, still ones too. Does not allocate.</summary>
    public void PushFrame(in Frame frame)
    {
        _frames?.Write(frame);
        Frames.Push(frame);
    }

    public void PushSelection(double seconds, string json)
    {
        Push(Selections, _selections, seconds, json);
        _codes?.PushSelection(seconds, json);
    }

    public void PushLayout(double seconds, string json) => Push(Layout, _layout, seconds, json);

    /// <summary>Recorded and never published, so it may be megabytes long.</summary>
    public void WriteJournal(double seconds, string json) => _journal?.Write(seconds, json);

    public void Dispose()
    {
        Markers.Dispose();
        Selections.Dispose();
        Layout.Dispose();
        Frames.Dispose();
        _codes?.Dispose();
    }

    private static void Push(IOutlet outlet, RecordedStream? recorded, double seconds, string text)
    {
        recorded?.Write(seconds, text);
        outlet.Push(seconds, text);
    }
}
