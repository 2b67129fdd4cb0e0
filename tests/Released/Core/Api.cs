// The public surface of PhaseBci.Core as released in commit 13219e8. Never change it.
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Time;

namespace PhaseBci.Core
{
    public class InputException(string message, Exception? cause = null) : Exception(message, cause);
}

namespace PhaseBci.Core.Paradigms
{
    public sealed record Appearance
    {
        public double? SizeShare { get; init; }
        public double? SizeDegrees { get; init; }
        public double? SizeCentimetres { get; init; }
        public double Contrast { get; init; }
        public bool OneAtATime { get; init; }
    }
    public static class BuiltInParadigms
    {
        public static IReadOnlyList<string> Names { get; }
        public static Paradigm Get(string name) => throw null;
    }
    public sealed record CellPattern
    {
        public const int ChecksPerSide = 4;
        public CellPattern(IReadOnlyList<string> rows) => throw null;
        public int Rows { get; }
        public int Columns { get; }
        public bool HasChecks(int row, int column) => throw null;
        public IEnumerable<string> ToRows() => throw null;
    }
    public readonly struct Flicker
    {
        public Flicker(Waveform waveform, Target target, double refreshHz) => throw null;
        public double FrequencyHz { get; }
        public double Luminance(long frame) => throw null;
        public double Cycles(long frame) => throw null;
        public static double Level(Waveform waveform, double cycles) => throw null;
    }
    public readonly record struct Gaze
    {
        public static Gaze Unknown => throw null;
        public static Gaze Rest => throw null;
        public int? Target { get; }
        public bool IsRest { get; }
        public static Gaze At(int target) => throw null;
    }
    public sealed record Paradigm
    {
        public required string Name { get; init; }
        public required IReadOnlyList<Target> Targets { get; init; }
        public Waveform Waveform { get; init; }
        public double? RefreshHz { get; init; }
        public bool PhaseLocked { get; init; }
        public IReadOnlyList<string> Channels { get; init; }
        public int? Columns { get; init; }
        public TrialPlan Trial { get; init; }
        public Appearance Appearance { get; init; }
        public int GridColumns => throw null;
        public int GridRows => throw null;
        public Gaze? GazeOf(string marker) => throw null;
    }
    public static class ParadigmReader
    {
        public static Paradigm Parse(string toml, string source) => throw null;
    }
    public static class ParadigmWriter
    {
        public static string ToToml(this Paradigm paradigm) => throw null;
    }
    public static class ScanOut
    {
        public static double DelaySeconds(Paradigm paradigm, int target, double refreshHz) => throw null;
    }
    public sealed record Target(string Label, string Marker, double FrequencyHz, double PhaseDegrees = 0, CellPattern? Pattern = null);
    public sealed record TrialPlan
    {
        public double StimulusSeconds { get; init; }
        public double LatencySeconds { get; init; }
        public double CueSeconds { get; init; }
        public double FeedbackSeconds { get; init; }
        public string? RestMarker { get; init; }
        public string? UnlabelledMarker { get; init; }
    }
    public enum Waveform { Square, Sine, Reversal }
}

namespace PhaseBci.Core.Recordings
{
    public readonly record struct Frame(int Index, double ShownSeconds, double RefreshHz, int MissedRefreshes = 0)
    {
        public const int Still = -1;
        public bool Flickers => throw null;
    }
    public readonly record struct Marker(double Seconds, string Text);
    public sealed record Recording
    {
        public required SignalInfo Signal { get; init; }
        public required long SampleCount { get; init; }
        public required Func<ISampleReader> OpenSamples { get; init; }
        public string Format { get; init; }
        public double StartSeconds { get; init; }
        public IReadOnlyList<Marker> Events { get; init; }
        public IReadOnlyList<Frame> Frames { get; init; }
        public Paradigm? Paradigm { get; init; }
        public IReadOnlyList<string> Warnings { get; init; }
    }
    public readonly record struct Selection(double OnsetSeconds, int? Target, double SelectionSeconds, double Confidence);
}

namespace PhaseBci.Core.Signals
{
    public sealed record Channel(string Label, string Unit = "", string Type = "");
    public interface ISampleReader : IDisposable
    {
        bool Read(SampleBlock block);
    }
    public sealed class SampleBlock(int channels, int capacity)
    {
        public const double GapPeriods = 1.5;
        public int Channels => throw null;
        public int Capacity => throw null;
        public int Count { get; set; }
        public Span<float> Values => throw null;
        public Span<double> Seconds => throw null;
        public Span<float> this[int sample] => throw null;
        public Span<float> Add(double seconds) => throw null;
    }
    public sealed record SignalInfo(string Source, IReadOnlyList<Channel> Channels, double SampleRateHz);
}

namespace PhaseBci.Core.Time
{
    public interface IClock
    {
        double NowSeconds { get; }
        void WaitUntil(double seconds, CancellationToken cancellation);
    }
    public sealed class SystemClock : IClock
    {
        private SystemClock() { }
        public static SystemClock Instance { get; }
        public double NowSeconds => throw null;
        public void WaitUntil(double seconds, CancellationToken cancellation) => throw null;
    }
}
