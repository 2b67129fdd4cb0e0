using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Simulation;

/// <summary>
/// A session of the simulated subject in memory, with its events and frame log, made without sockets or waiting.
/// </summary>
internal sealed class SimulatedRecording
{
    private const double StartSeconds = 1000;
    private const double MarginSeconds = 2;

    private readonly Paradigm _paradigm;
    private readonly SubjectOptions _options;
    private readonly SimulatedDisplay _display;
    private readonly SimulatedSubject _subject;
    private readonly RandomStream _misses;
    private readonly List<Frame> _frames = [];
    private readonly List<Marker> _events = [];
    private long _refreshes;

    private SimulatedRecording(Paradigm paradigm, SubjectOptions? options, SimulatedDisplay? display)
    {
        _paradigm = paradigm;
        _options = (options ?? new()).Suiting(paradigm);
        _display = display ?? new();
        _misses = RandomStream.OfSession(_options, "missed refreshes");

        // Samples and refreshes of real devices never start together.
        _subject = new SimulatedSubject(_options, StartSeconds - 0.0013);
        _subject.Face(paradigm);
        Show(MarginSeconds, flickers: false);
    }

    private double NowSeconds => StartSeconds + (_refreshes / _display.RefreshHz);

    /// <summary>Cued trials: so many blocks, each with every target once, in a shuffled order.</summary>
    public static Recording Make(Paradigm paradigm, int blocks, SubjectOptions? options = null, SimulatedDisplay? display = null)
    {
        RandomStream order = RandomStream.OfSession(options ?? new(), "order");
        IEnumerable<int> Block(int _) => Enumerable.Range(0, paradigm.Targets.Count).OrderBy(_ => order.Between(0, 1));
        return Make(paradigm, [.. Enumerable.Range(0, blocks).SelectMany(Block).Select(Gaze.At)], options, display);
    }

    /// <summary>One trial for each gaze, timed by the paradigm's <see cref="TrialPlan"/>.</summary>
    public static Recording Make(
        Paradigm paradigm, IReadOnlyList<Gaze> gazes, SubjectOptions? options = null, SimulatedDisplay? display = null)
    {
        var session = new SimulatedRecording(paradigm, options, display);
        foreach (Gaze gaze in gazes)
        {
            session._subject.Look(session.NowSeconds, gaze.Target);
            session.Show(paradigm.Trial.CueSeconds, flickers: false);
            session.Mark(session.NowSeconds, gaze);
            session.Show(paradigm.Trial.StimulusSeconds, flickers: true);
            session.Show(paradigm.Trial.FeedbackSeconds, flickers: false);
        }

        return session.Finish();
    }

    /// <summary>
    /// One unbroken flicker, during which the person holds each gaze for so many seconds. An event marks each decision to look,
    /// which the eyes follow 0.22 to 0.45 s later.
    /// </summary>
    public static Recording Continuous(
        Paradigm paradigm,
        IReadOnlyList<(Gaze Gaze, double Seconds)> looks,
        SubjectOptions? options = null,
        SimulatedDisplay? display = null)
    {
        var session = new SimulatedRecording(paradigm, options, display);
        double seconds = 0;
        foreach ((Gaze gaze, double length) in looks)
        {
            session._subject.Look(session.NowSeconds + seconds, gaze.Target);
            session.Mark(session.NowSeconds + seconds, gaze);
            seconds += length;
        }

        session.Show(seconds, flickers: true);
        return session.Finish();
    }

    private void Mark(double seconds, Gaze gaze) => _events.Add(new Marker(seconds, gaze switch
    {
        { Target: { } target } => _paradigm.Targets[target].Marker,
        { IsRest: true } when _paradigm.Trial.RestMarker is { } rest => rest,
        _ => throw new ArgumentException("A gaze needs a target, or a paradigm with a rest marker.", nameof(gaze)),
    }));

    private void Show(double seconds, bool flickers)
    {
        int count = Math.Max(1, (int)Math.Round(seconds * _display.RefreshHz));
        _frames.AddRange(_display.Show(StartSeconds, _refreshes, count, flickers ? _misses : null));
        _refreshes += count;
    }

    private Recording Finish()
    {
        Show(MarginSeconds, flickers: false);
        _frames.ForEach(_subject.Show);
        double trueRateHz = _options.SampleRateHz * (1 + _options.Faults.DriftShare);
        var all = new SampleBlock(_subject.Signal.Channels.Count, (int)((NowSeconds - _subject.NextSeconds) * trueRateHz) + 2);
        var loss = new PacketLoss(_options, _subject.NextSeconds);
        while (_subject.NextSeconds is var seconds && seconds < NowSeconds)
        {
            _subject.Next(all.Add(seconds));
            all.Count -= loss.Loses(seconds) ? 1 : 0;
        }

        return new Recording
        {
            Signal = _subject.Signal,
            SampleCount = all.Count,
            OpenSamples = () => new Reader(all),
            Format = "Simulated",
            StartSeconds = all.Count > 0 ? all.Seconds[0] : StartSeconds,
            Events = _events,
            Frames = _frames,
            Paradigm = _paradigm,
        };
    }

    private sealed class Reader(SampleBlock all) : ISampleReader
    {
        private int _next;

        public bool Read(SampleBlock block)
        {
            block.Count = Math.Min(block.Capacity, all.Count - _next);
            all.Seconds.Slice(_next, block.Count).CopyTo(block.Seconds);
            all.Values.Slice(_next * all.Channels, block.Values.Length).CopyTo(block.Values);
            _next += block.Count;
            return block.Count > 0;
        }

        public void Dispose()
        {
        }
    }
}
