using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Live;

/// <summary>Publishes a recording as an amplifier and a stimulus program would have, at the pace of the clock.</summary>
[Experimental("PHASEBCI")]
public sealed class RecordingPlayer : IDisposable
{
    private const double ChunkSeconds = 0.02;

    private static readonly TimeSpan ListenerCheck = TimeSpan.FromMilliseconds(20);

    private readonly ILsl _lsl;
    private readonly Recording _recording;
    private readonly IOutlet? _frames;
    private readonly IOutlet _markers;
    private readonly IOutlet _eeg;

    /// <summary>Opens the streams, which are named after the file; nothing is sent before <see cref="Play"/>.</summary>
    public RecordingPlayer(ILsl lsl, Recording recording)
    {
        _lsl = lsl;
        _recording = recording;
        SignalInfo signal = recording.Signal;
        string name = Path.GetFileNameWithoutExtension(signal.Source) is { Length: > 0 } stem ? stem : "Recording";
        var eeg = new StreamInfo(name, "EEG", signal.Channels, signal.SampleRateHz, ChannelFormat.Float32);
        eeg.CheckLimits();

        // Whoever finds the EEG must find the rest too, so it comes last.
        _frames = recording.Frames.Count > 0 ? Open(RunStreams.Frames) : null;
        _markers = Open(RunStreams.Markers with { Name = $"{name}-Markers" });
        _eeg = Open(eeg);

        IOutlet Open(StreamInfo stream) =>
            lsl.OpenOutlet(stream.Carrying(recording.Paradigm) with { SourceId = $"phasebci-play-{name}" });
    }

    /// <summary>The streams: the frames if there is a frame log, the markers, and last the EEG.</summary>
    public IReadOnlyList<StreamInfo> Streams =>
        [.. new[] { _frames, _markers, _eeg }.OfType<IOutlet>().Select(outlet => outlet.Info)];

    /// <summary>Holds until the EEG and the markers both have a listener, or until cancelled.</summary>
    public void WaitForListeners(CancellationToken cancellation)
    {
        while (!(_eeg.HasConsumers && _markers.HasConsumers) && !cancellation.WaitHandle.WaitOne(ListenerCheck))
        {
        }
    }

    /// <summary>Sends everything, stamped with the start plus its own time in the file. Returns early if cancelled.</summary>
    /// <param name="progress">Told the share of the samples that has been sent, from 0 to 1.</param>
    /// <param name="cancellation">Ends the playing.</param>
    public void Play(IProgress<double>? progress, CancellationToken cancellation)
    {
        using ISampleReader reader = _recording.OpenSamples();
        var block = new SampleBlock(_eeg.Info.ChannelCount, (int)Math.Ceiling(ChunkSeconds * _eeg.Info.SampleRateHz));
        bool more = reader.Read(block);
        double shift = _lsl.Clock.NowSeconds - _recording.StartSeconds;
        int nextMarker = 0;
        int nextFrame = 0;
        long sent = 0;
        for (; more; more = reader.Read(block))
        {
            if (!SendEventsUntil(block.Seconds[^1]) || !Reach(block.Seconds[^1]))
            {
                return;
            }

            foreach (ref double seconds in block.Seconds)
            {
                seconds += shift;
            }

            _eeg.Push<float>(block.Seconds, block.Values);
            progress?.Report((double)(sent += block.Count) / _recording.SampleCount);
        }

        SendEventsUntil(double.MaxValue);

        bool Reach(double seconds)
        {
            _lsl.Clock.WaitUntil(seconds + shift, cancellation);
            return !cancellation.IsCancellationRequested;
        }

        bool SendEventsUntil(double seconds)
        {
            while (true)
            {
                double marker = nextMarker < _recording.Events.Count
                    ? _recording.Events[nextMarker].Seconds
                    : double.PositiveInfinity;
                double frame = nextFrame < _recording.Frames.Count
                    ? _recording.Frames[nextFrame].ShownSeconds
                    : double.PositiveInfinity;
                if (Math.Min(marker, frame) > seconds || !Reach(Math.Min(marker, frame)))
                {
                    return !cancellation.IsCancellationRequested;
                }

                if (marker <= frame)
                {
                    _markers.Push(marker + shift, _recording.Events[nextMarker++].Text);
                }
                else
                {
                    _frames!.Push(_recording.Frames[nextFrame++] with { ShownSeconds = frame + shift });
                }
            }
        }
    }

    /// <summary>Delivers what is queued, and closes the streams.</summary>
    public void Dispose()
    {
        _frames?.Dispose();
        _markers.Dispose();
        _eeg.Dispose();
    }
}
