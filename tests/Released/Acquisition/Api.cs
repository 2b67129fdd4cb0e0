// The public surface of PhaseBci.Acquisition as released in commit 13219e8. Never change it.
using System.Numerics;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Formats
{
    public static class BidsExport
    {
        public static IReadOnlyList<string> Write(IReadOnlyList<Recording> runs, string folder, string subject = "01", IProgress<double>? progress = null) => throw null;
    }
    public static class ParadigmFile
    {
        public static Paradigm Load(string nameOrPath) => throw null;
    }
    public sealed record ReadOptions
    {
        public string? Stream { get; init; }
        public double? RateHz { get; init; }
        public string? TimeColumn { get; init; }
        public string? MarkerColumn { get; init; }
        public string? Preset { get; init; }
        public string? Variable { get; init; }
        public string? Axes { get; init; }
        public string? Labels { get; init; }
        public double? OnsetSeconds { get; init; }
        public IReadOnlyList<string> EventRules { get; init; }
        public Paradigm? Paradigm { get; init; }
    }
    public static class RecordingFile
    {
        public static Recording Open(string path, ReadOptions? options = null) => throw null;
    }
}

namespace PhaseBci.Acquisition.Live
{
    public sealed class Amplifier : ISampleReader
    {
        public Amplifier(ILsl lsl, StreamInfo stream, CancellationToken cancellation = default) => throw null;
        public StreamInfo Stream { get; }
        public SignalInfo Signal { get; }
        public SignalState State => throw null;
        public double? MeasuredRateHz => throw null;
        public int Gaps => throw null;
        public IReadOnlyList<string> Warnings => throw null;
        public bool Read(SampleBlock block) => throw null;
        public bool WaitForSamples(TimeSpan timeout) => throw null;
        public void Dispose() => throw null;
    }
    public sealed class MarkerListener : IDisposable
    {
        public MarkerListener(ILsl lsl, IReadOnlyList<StreamInfo> streams, CancellationToken cancellation = default) => throw null;
        public IReadOnlyList<StreamInfo> Streams => throw null;
        public IReadOnlyList<string> Warnings => throw null;
        public Paradigm? ReadParadigm() => throw null;
        public bool TryReadMarker(out Marker marker) => throw null;
        public bool TryReadFrame(out Frame frame) => throw null;
        public void Dispose() => throw null;
    }
    public enum SignalState { Live, Lost }
    public sealed class StreamFinder(ILsl lsl)
    {
        public static bool IsEeg(StreamInfo stream) => throw null;
        public static bool IsMarkers(StreamInfo stream) => throw null;
        public StreamInfo FindEeg(string? name, TimeSpan wait, CancellationToken cancellation = default) => throw null;
        public IReadOnlyList<StreamInfo> FindMarkers(TimeSpan wait, CancellationToken cancellation = default) => throw null;
    }
}

namespace PhaseBci.Acquisition.Lsl
{
    public enum ChannelFormat { Float32 = 1, Double64 = 2, String = 3, Int32 = 4, Int16 = 5, Int8 = 6, Int64 = 7 }
    public readonly record struct ClockOffset(double CollectedSeconds, double OffsetSeconds, double UncertaintySeconds);
    public interface IInlet : IDisposable
    {
        StreamInfo Info { get; }
        ClockOffset Offset { get; }
        int Pull<T>(Span<double> stamps, Span<T> values, TimeSpan timeout) where T : unmanaged, INumber<T>;
        bool TryPull(out double stamp, Span<string> texts, TimeSpan timeout);
    }
    public interface ILsl
    {
        IClock Clock { get; }
        IReadOnlyList<StreamInfo> Resolve(TimeSpan wait, CancellationToken cancellation = default);
        IInlet OpenInlet(StreamInfo stream, CancellationToken cancellation = default);
        IOutlet OpenOutlet(StreamInfo stream, bool repeatsLatest = false);
    }
    public interface IOutlet : IDisposable
    {
        StreamInfo Info { get; }
        bool HasConsumers { get; }
        void Push<T>(ReadOnlySpan<double> stamps, ReadOnlySpan<T> values) where T : unmanaged, INumber<T>;
        void Push(double stamp, params ReadOnlySpan<string> texts);
    }
    public sealed record LslOptions
    {
        public IClock Clock { get; init; }
        public bool Lan { get; init; }
        public string SessionId { get; init; }
    }
    public sealed class ManagedLsl(LslOptions options) : ILsl
    {
        public IClock Clock => throw null;
        public IReadOnlyList<StreamInfo> Resolve(TimeSpan wait, CancellationToken cancellation = default) => throw null;
        public IInlet OpenInlet(StreamInfo stream, CancellationToken cancellation = default) => throw null;
        public IOutlet OpenOutlet(StreamInfo stream, bool repeatsLatest = false) => throw null;
    }
    public sealed class NativeLsl : ILsl
    {
        public NativeLsl(LslOptions options, string? path = null) => throw null;
        public IClock Clock => throw null;
        public IReadOnlyList<StreamInfo> Resolve(TimeSpan wait, CancellationToken cancellation = default) => throw null;
        public IInlet OpenInlet(StreamInfo stream, CancellationToken cancellation = default) => throw null;
        public IOutlet OpenOutlet(StreamInfo stream, bool repeatsLatest = false) => throw null;
    }
    public sealed record StreamInfo(string Name, string Type, int ChannelCount, double SampleRateHz, ChannelFormat Format)
    {
        public StreamInfo(string name, string type, IReadOnlyList<Channel> channels, double sampleRateHz, ChannelFormat format) : this(default(string), default(string), default(int), default(double), default(ChannelFormat)) => throw null;
        public string SourceId { get; init; }
        public string Uid { get; init; }
        public string Host { get; init; }
        public string SessionId { get; init; }
        public double CreatedSeconds { get; init; }
        public string Description { get; init; }
        public IReadOnlyList<Channel> ReadChannels() => throw null;
        public string? ReadDescription(params string[] path) => throw null;
        public override string ToString() => throw null;
    }
    public sealed class StreamLostException(StreamInfo stream, Exception cause) : InputException($"The stream {stream} cannot be read: {cause.Message.TrimEnd('.')}. Check its program, and any firewall in between.", cause);
}
