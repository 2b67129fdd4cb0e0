using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Spelling.Keys;

namespace PhaseBci.Live.Simulation;

/// <summary>The subject's view of one run: its frames and its layouts, as they arrive over LSL.</summary>
internal sealed class FollowedRun : IDisposable
{
    private const int FramesAtOnce = 256;

    // A frame from further ahead is on another clock, and would never be reached.
    private const double FarthestAheadSeconds = 60;

    private readonly IInlet _frames;
    private readonly IInlet _layouts;
    private readonly double[] _stamps = new double[FramesAtOnce];
    private readonly double[] _values = new double[FramesAtOnce * RunStreams.Frames.ChannelCount];
    private readonly string[] _json = new string[1];

    /// <exception cref="InputException">The streams are not those of a run, or cannot be read.</exception>
    public FollowedRun(ILsl lsl, StreamInfo frames, StreamInfo layout, CancellationToken cancellation)
    {
        if (!frames.IsLike(RunStreams.Frames) || !layout.IsLike(RunStreams.Layout))
        {
            throw new InputException($"{frames} and {layout} are not a run's frames and layout. Start the run with PhaseBci.");
        }

        try
        {
            // The frames come last, so that a run which waits for their consumer loses nothing.
            _layouts = lsl.OpenInlet(layout, cancellation);
            _frames = lsl.OpenInlet(frames, cancellation);
            Paradigm = _frames.Info.ReadParadigm()
                ?? throw new InputException($"The stream {frames} does not say what it shows. Start the run with PhaseBci.");
        }
        catch
        {
            _layouts?.Dispose();
            _frames?.Dispose();
            throw;
        }
    }

    public Paradigm Paradigm { get; }

    /// <summary>Hands over the frames that have come, waiting for the first; false if there was none.</summary>
    /// <exception cref="StreamLostException">The run has ended.</exception>
    public bool TakeFrames(double nowSeconds, TimeSpan wait, Action<Frame> take)
    {
        int width = RunStreams.Frames.ChannelCount;
        int count = _frames.Pull<double>(_stamps, _values, wait);
        for (int at = 0; at < count; at++)
        {
            Frame frame = RunStreams.ToFrame(_stamps[at] + _frames.Offset.OffsetSeconds, _values.AsSpan(at * width, width));
            if (frame.ShownSeconds < nowSeconds + FarthestAheadSeconds && (frame.RefreshHz is >= 1 and < 1e4 || !frame.Flickers))
            {
                take(frame);
            }
        }

        return count > 0;
    }

    /// <summary>The next layout and its time, if one comes.</summary>
    /// <exception cref="InputException">The run has ended, or sent something else.</exception>
    public (double Seconds, KeyLayout Layout)? TakeLayout(TimeSpan wait) => _layouts.TryPull(out double stamp, _json, wait)
        ? (stamp + _layouts.Offset.OffsetSeconds, KeyLayout.Parse(_json[0]))
        : null;

    public void Dispose()
    {
        _frames.Dispose();
        _layouts.Dispose();
    }
}
