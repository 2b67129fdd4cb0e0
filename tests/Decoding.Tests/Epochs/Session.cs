using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Decoding.Tests.Epochs;

/// <summary>A recording in memory that a test can damage: tones that follow the gaze, in noise that the channels share.</summary>
internal sealed record Session(SignalInfo Signal, double[] Seconds, float[][] Samples, Marker[] Events, Paradigm Paradigm)
{
    public const double StartSeconds = 100;

    public static Paradigm FourKeys { get; } = new()
    {
        Name = "Four keys",
        Waveform = Waveform.Sine,
        Targets = [new("a", "a", 9), new("b", "b", 11, 90), new("c", "c", 13, 180), new("d", "d", 15, 270)],
        Trial = new TrialPlan { StimulusSeconds = 1.5, RestMarker = "rest", UnlabelledMarker = "trial" },
    };

    public static string[] Labels { get; } = ["O1", "Oz", "O2", "PO3", "PO4", "P7"];

    public Frame[] Frames { get; init; } = [];

    public Recording Recording => new()
    {
        Signal = Signal,
        SampleCount = Samples.Length,
        OpenSamples = () => new Reader(this),
        StartSeconds = Seconds[0],
        Events = Events,
        Frames = Frames,
    };

    public int?[] Targets => [.. Events.Select(marker => Paradigm.GazeOf(marker.Text)?.Target)];

    /// <summary>Trials of 2 s each, the first after 1 s, with the targets in turn.</summary>
    public static Session Make(int blocks, int seed = 1, double microvolts = 3, double rateHz = 250, Paradigm? paradigm = null)
    {
        Paradigm shown = paradigm ?? FourKeys;
        var random = new Random(seed);
        Target[] targets = [.. Enumerable.Repeat(shown.Targets, blocks).SelectMany(block => block)];
        double[] seconds = [.. Enumerable.Range(0, (int)((2 * targets.Length + 1) * rateHz)).Select(sample => sample / rateHz)];
        float[][] samples = [.. seconds.Select(time =>
        {
            double into = (time + 1) % 2;
            Target? target = time >= 1 && into > 0.1 && into < shown.Trial.StimulusSeconds + 0.1
                ? targets[(int)((time - 1) / 2)]
                : null;
            double tone = target is null
                ? 0
                : microvolts * double.SinPi(2 * ((target.FrequencyHz * into) + (target.PhaseDegrees / 360)));
            double shared = 8 * Noise();
            return Labels.Select((_, channel) => (float)((tone * (1 - (0.25 * channel))) + shared + (3 * Noise()))).ToArray();
        })];
        return new Session(
            new SignalInfo("session", [.. Labels.Select(label => new Channel(label, "uV"))], rateHz),
            [.. seconds.Select(time => StartSeconds + time)],
            samples,
            [.. targets.Select((target, trial) => new Marker(StartSeconds + 1 + (2 * trial), target.Marker))],
            shown);

        double Noise() => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);
    }

    public static Session Of(Recording recording, Paradigm paradigm)
    {
        var all = new SampleBlock(recording.Signal.Channels.Count, 4096);
        (List<double> seconds, List<float[]> samples) = ([], []);
        using ISampleReader reader = recording.OpenSamples();
        while (reader.Read(all))
        {
            seconds.AddRange(all.Seconds);
            samples.AddRange(all.Values.ToArray().Chunk(all.Channels));
        }

        return new Session(
            recording.Signal, [.. seconds], [.. samples], [.. recording.Events], paradigm)
        {
            Frames = [.. recording.Frames],
        };
    }

    /// <summary>Replaces each value, given its time, its channel and its whole sample.</summary>
    public Session Change(Func<double, int, float[], double> value) => this with
    {
        Samples = [.. Samples.Select((sample, index) =>
            sample.Select((_, channel) => (float)value(Seconds[index], channel, sample)).ToArray())],
    };

    public Session Describe(Func<Channel, Channel> describe) =>
        this with { Signal = Signal with { Channels = [.. Signal.Channels.Select(describe)] } };

    public Session Reorder(params int[] columns) => this with
    {
        Signal = Signal with { Channels = [.. columns.Select(column => Signal.Channels[column])] },
        Samples = [.. Samples.Select(sample => columns.Select(column => sample[column]).ToArray())],
    };

    public Session AddColumn(Channel channel, Func<double, double> value) => this with
    {
        Signal = Signal with { Channels = [.. Signal.Channels, channel] },
        Samples = [.. Samples.Select((sample, index) => (float[])[.. sample, (float)value(Seconds[index])])],
    };

    /// <summary>Loses the samples from one time up to another.</summary>
    public Session Lose(double from, double to) => this with
    {
        Seconds = [.. Seconds.Where(time => time < from || time >= to)],
        Samples = [.. Samples.Where((_, index) => Seconds[index] < from || Seconds[index] >= to)],
    };

    public SampleBlock Block(int start, int count)
    {
        var block = new SampleBlock(Signal.Channels.Count, count);
        Fill(block, start);
        return block;
    }

    public void Fill(SampleBlock block, int start)
    {
        block.Count = 0;
        for (int sample = start; sample < Samples.Length && block.Count < block.Capacity; sample++)
        {
            Samples[sample].CopyTo(block.Add(Seconds[sample]));
        }
    }

    private sealed class Reader(Session session) : ISampleReader
    {
        private int _next;

        public bool Read(SampleBlock block)
        {
            session.Fill(block, _next);
            _next += block.Count;
            return block.Count > 0;
        }

        public void Dispose()
        {
        }
    }
}
