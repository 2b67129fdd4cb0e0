using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Time;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Runs;
using PhaseBci.Live.Simulation;
using PhaseBci.Live.Spelling.Keys;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Displays;

namespace PhaseBci.Live.Tests.Runs;

/// <summary>A whole run on one thread with no window or socket: each wait shows one frame to the simulated subject.</summary>
internal sealed class Bench : IRig, IRunWatcher, IDisposable
{
    private const double LongestRunSeconds = 3000;

    private readonly ManualClock _clock = new();
    private readonly CancellationTokenSource _stop = new();
    private readonly StimulusLoop _stimulus;
    private readonly SimulatedSubject _subject;
    private readonly List<(double Seconds, float[] Values)> _samples = [];
    private readonly List<Marker> _journal = [];
    private Intent _intent;
    private int _read;

    public Bench(Paradigm paradigm, SubjectOptions? person = null, SignalEdits? edits = null, double refreshHz = 60)
    {
        (Paradigm, person) = (paradigm, person ?? Person);
        _subject = new SimulatedSubject(person with { Session = 1 }, _clock.NowSeconds);
        _intent = new Intent(person, paradigm, _subject.Arrive) { Notify = Note };
        _subject.Face(paradigm);
        Display = new ScriptedDisplay(new VirtualDisplay(_clock, refreshHz));
        _stimulus = new StimulusLoop(Display, paradigm, new StimulusOptions { WarningAccepted = true });
        MeasuredRateHz = Signal.SampleRateHz;
        Run = new RunLoop(this, new SignalFeed(this, edits ?? SignalEdits.None, this), _stimulus, this, _stop.Token);
    }

    /// <summary>Easy to decode, since these tests are about the run and not about a decoder.</summary>
    public static SubjectOptions Person { get; } = new() { Strength = 2, IsIdealTypist = true };

    public Paradigm Paradigm { get; }

    public ScriptedDisplay Display { get; }

    public RunLoop Run { get; }

    /// <summary>Called before every frame, to make things happen.</summary>
    public Action EachFrame { get; set; } = () => { };

    public Queue<Order> Orders { get; } = [];

    public List<Frame> Frames { get; } = [];

    public List<Marker> Markers { get; } = [];

    public List<(double Seconds, KeyLayout Layout)> Layouts { get; } = [];

    public List<string> Announced { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>Samples vanish while the signal still counts as there.</summary>
    public bool DropsSamples { get; set; }

    public bool SubjectHasFinished => _intent.HasFinished;

    public double NowSeconds => _clock.NowSeconds;

    public SignalInfo Signal => _subject.Signal;

    public bool SignalIsLost { get; set; }

    public bool AwaitsSubject => false;

    public bool SignalMayTrailClock => true;

    public double? MeasuredRateHz { get; set; }

    public IReadOnlyList<string> Warnings => [];

    public bool WantsStatus => false;

    /// <summary>How long the newest flicker has run; null between flickers.</summary>
    public double? FlickeredSeconds => Frames is [.., { Flickers: true } frame] ? frame.Index / frame.RefreshHz : null;

    public Recording Recording => new()
    {
        Signal = Signal,
        SampleCount = _samples.Count,
        OpenSamples = () => new Reader(this),
        StartSeconds = _samples[0].Seconds,
        Events = Markers,
        Frames = Frames,
        Paradigm = Paradigm,
        Journal = _journal,
        Selections = [.. Announced.Select(json => new Marker(0, json))],
    };

    /// <summary>The subject changes their mind.</summary>
    public void Want(string text) => _intent = new Intent(Person with { Text = text }, Paradigm, _subject.Arrive);

    public void Stop() => _stop.Cancel();

    public void Wait()
    {
        Assert.True(_samples.Count < LongestRunSeconds * Signal.SampleRateHz
            && Frames.Count < LongestRunSeconds * 60, "The run never ends.");
        while (_subject.NextSeconds < NowSeconds)
        {
            (double seconds, float[] values) = (_subject.NextSeconds, new float[Signal.Channels.Count]);
            _subject.Next(values);
            _samples.AddRange(SignalIsLost || DropsSamples ? [] : [(seconds, values)]);
        }

        EachFrame();
        _stimulus.Step(CancellationToken.None);
    }

    public bool Read(SampleBlock block) => Fill(block, ref _read);

    public void PushFrame(in Frame frame)
    {
        Frames.Add(frame);
        _subject.Show(frame);
        _intent.See(frame);
    }

    public void PushLayout(double seconds, string json)
    {
        var layout = KeyLayout.Parse(json);
        Layouts.Add((seconds, layout));
        _subject.Regard(layout);
        _intent.See(seconds, layout);
    }

    public void PushMarker(double seconds, string text) => Markers.Add(new Marker(seconds, text));

    public void PushSelection(double seconds, string json) => Announced.Add(json);

    public void WriteJournal(string json) => _journal.Add(new Marker(NowSeconds, json));

    public Order? TakeOrder() => Orders.TryDequeue(out Order? order) ? order : null;

    public void Report(RunStatus status) => Assert.Fail("Nobody asked for a status.");

    public void Note(string sentence) => Notes.Add(sentence);

    public void Warn(params IEnumerable<string> sentences) => Notes.AddRange(sentences);

    public void Dispose() => _stop.Dispose();

    private bool Fill(SampleBlock block, ref int next)
    {
        for (block.Count = 0; block.Count < block.Capacity && next < _samples.Count; next++)
        {
            _samples[next].Values.CopyTo(block.Add(_samples[next].Seconds));
        }

        return block.Count > 0;
    }

    /// <summary>A display to which a test makes things happen.</summary>
    internal sealed class ScriptedDisplay(IDisplay paced) : IDisplay
    {
        private int _flips;

        /// <summary>One of so many flips comes a refresh late; null for none.</summary>
        public int? MissEvery { get; set; }

        public Queue<StimulusEventKind> Events { get; } = [];

        public DisplayIdentity? Identity { get; set; }

        /// <summary>That of the newest frame.</summary>
        public Dwell Dwell { get; private set; }

        public IClock Clock => paced.Clock;

        public double ReportedRefreshHz => paced.ReportedRefreshHz;

        public void Prepare(Paradigm paradigm, ScreenSetup screen) => paced.Prepare(paradigm, screen);

        public bool TryPoll(out StimulusEventKind happened) => Events.TryDequeue(out happened);

        public Scene Stage(Scene wanted) => wanted;

        public void Mark(Dwell dwell) => Dwell = dwell;

        public void Draw(ReadOnlySpan<float> light) => paced.Draw(light);

        public double Flip(CancellationToken cancellation)
        {
            if (++_flips % MissEvery == 0)
            {
                paced.Flip(cancellation);
            }

            return paced.Flip(cancellation);
        }

        public void Dispose() => paced.Dispose();
    }

    private sealed class Reader(Bench bench) : ISampleReader
    {
        private int _next;

        public bool Read(SampleBlock block) => bench.Fill(block, ref _next);

        public void Dispose()
        {
        }
    }
}
