// The public surface of PhaseBci.Stimulus as released in commit 13219e8. Never change it.
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Time;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Timing;
using PhaseBci.Stimulus.Windowing;

namespace PhaseBci.Stimulus
{
    public sealed record Scene
    {
        public int FlickerId { get; init; }
        public double? FlickerSeconds { get; init; }
        public IReadOnlyList<string> Labels { get; init; }
        public int? Cue { get; init; }
        public bool Rest { get; init; }
        public int? Selected { get; init; }
        public string Text { get; init; }
        public string Prompt { get; init; }
        public string Status { get; init; }
        public double? Progress { get; init; }
        public string? Notice { get; init; }
    }
    public sealed record ScreenSetup
    {
        public double? WidthCentimetres { get; init; }
        public double? DistanceCentimetres { get; init; }
        public double Gamma { get; init; }
        public bool Photodiode { get; init; }
        public double LagSeconds { get; init; }
        public double? JitterSeconds { get; init; }
        public ScreenSetup CorrectedBy(PhotodiodeLag found) => throw null;
    }
    public readonly record struct StimulusEvent(StimulusEventKind Kind, double Seconds, int FlickerId = 0);
    public enum StimulusEventKind { Escape, Closed, Space, Enter, Minimised, Restored, Moved, Lost, WarningAccepted, Checked, FlickerStarted, FlickerEnded }
    public sealed class StimulusLoop
    {
        public const string SeizureWarning = "Flickering light can cause seizures, even in people who have never had one. Do not go on if you or anyone who can see " + "this screen has epilepsy or is sensitive to light. Stop at once if you feel unwell.";
        public StimulusLoop(IDisplay display, Paradigm paradigm, StimulusOptions? options = null) => throw null;
        public DisplayCheck? Check => throw null;
        public bool IsReady => throw null;
        public int UnloggedFrames => throw null;
        public void Show(Scene scene) => throw null;
        public bool TryTakeFrame(out Frame frame) => throw null;
        public bool TryTakeEvent(out StimulusEvent happened) => throw null;
        public void Run(CancellationToken cancellation) => throw null;
    }
    public sealed record StimulusOptions
    {
        public bool WarningAccepted { get; init; }
        public bool AllowUnfitDisplay { get; init; }
        public ScreenSetup Screen { get; init; }
    }
}

namespace PhaseBci.Stimulus.Displays
{
    public sealed class DisplayUnavailableException(string message, Exception? cause = null) : InputException(message, cause);
    public interface IDisplay : IDisposable
    {
        IClock Clock { get; }
        double ReportedRefreshHz { get; }
        void Prepare(Paradigm paradigm, ScreenSetup screen);
        bool TryPoll(out StimulusEventKind happened);
        Scene Stage(Scene wanted);
        void Draw(ReadOnlySpan<float> light);
        double Flip(CancellationToken cancellation);
    }
    public sealed class VirtualDisplay : IDisplay
    {
        public VirtualDisplay(IClock clock, double refreshHz = 60, double missedShare = 0, int seed = 0) => throw null;
        public IClock Clock { get; }
        public double ReportedRefreshHz { get; }
        public void Prepare(Paradigm paradigm, ScreenSetup screen) => throw null;
        public bool TryPoll(out StimulusEventKind happened) => throw null;
        public Scene Stage(Scene wanted) => throw null;
        public void Draw(ReadOnlySpan<float> light) => throw null;
        public double Flip(CancellationToken cancellation) => throw null;
        public void Dispose() => throw null;
    }
}

namespace PhaseBci.Stimulus.Timing
{
    public sealed record DisplayCheck
    {
        public required FlipTiming Timing { get; init; }
        public required double RefreshHz { get; init; }
        public required IReadOnlyList<double> FrequenciesHz { get; init; }
        public required DisplayVerdict Verdict { get; init; }
        public required string Advice { get; init; }
        public static DisplayCheck? Measure(IDisplay display, Paradigm paradigm, ScreenSetup screen, double seconds, CancellationToken cancellation) => throw null;
    }
    public enum DisplayVerdict { Good, Usable, Unfit, CannotShow }
    public sealed record FlipTiming
    {
        public required int Intervals { get; init; }
        public required double ReportedRefreshHz { get; init; }
        public required double MeasuredRefreshHz { get; init; }
        public required double SpreadSeconds { get; init; }
        public required int MissedRefreshes { get; init; }
        public required bool HasVsync { get; init; }
        public required bool HasVariableRefresh { get; init; }
    }
    public sealed record PhotodiodeLag(double LagSeconds, double JitterSeconds, int Flashes)
    {
        public static PhotodiodeLag Measure(Recording recording, int channel) => throw null;
    }
}

namespace PhaseBci.Stimulus.Windowing
{
    public sealed record MonitorInfo(int Number, string Name, int WidthPixels, int HeightPixels, double RefreshHz);
    public sealed class WindowDisplay : IDisplay
    {
        private WindowDisplay() { }
        public IClock Clock { get; }
        public double ReportedRefreshHz => throw null;
        public static WindowDisplay Open(WindowOptions options, IClock clock) => throw null;
        public static IReadOnlyList<MonitorInfo> Monitors() => throw null;
        public void Prepare(Paradigm paradigm, ScreenSetup screen) => throw null;
        public bool TryPoll(out StimulusEventKind happened) => throw null;
        public Scene Stage(Scene wanted) => throw null;
        public void Draw(ReadOnlySpan<float> light) => throw null;
        public double Flip(CancellationToken cancellation) => throw null;
        public void Dispose() => throw null;
    }
    public sealed record WindowOptions
    {
        public int? Monitor { get; init; }
        public bool Windowed { get; init; }
        public (int Width, int Height)? Size { get; init; }
    }
}
