// The public surface of PhaseBci.Decoding as released in commit 13219e8. Never change it.
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Time;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Decoders
{
    public static class DecoderCatalog
    {
        public static IReadOnlyList<IDecoderKind> BuiltIn { get; }
    }
    public sealed record DecoderOption(string Name, string Default, string Summary);
    public sealed class DecoderOptions(IReadOnlyDictionary<string, string> given)
    {
        public static DecoderOptions Defaults { get; }
        public IReadOnlyDictionary<string, string> Given => throw null;
        public string Text(DecoderOption option) => throw null;
        public double Number(DecoderOption option, double least, double most) => throw null;
        public int Count(DecoderOption option, int least, int most) => throw null;
        public bool Flag(DecoderOption option) => throw null;
        public T Choice<T>(DecoderOption option) where T : struct, Enum => throw null;
    }
    public sealed record DecoderSetup(Paradigm Paradigm, IReadOnlyList<string> Channels, double SampleRateHz, double WindowSeconds, DecoderOptions Options)
    {
        public int Targets => throw null;
        public int WindowStart => throw null;
        public int WindowEnd => throw null;
        public int WindowSamples => throw null;
        public int SamplesIn(double seconds) => throw null;
    }
    [Flags] public enum DecoderTraits { None = 0, NeedsCalibration = 1, NeedsEveryTarget = 2, NeedsPhase = 4, Slides = 8, Likelihood = 16, Network = 32 }
    public interface IDecoderKind
    {
        string Name { get; }
        string Summary { get; }
        DecoderTraits Traits { get; }
        IReadOnlyList<DecoderOption> Options => throw null;
        string? WhyUnsuitable(Paradigm paradigm) => throw null;
        Parameters Fit(DecoderSetup setup, Training training);
        IScorer Load(DecoderSetup setup, Parameters parameters);
    }
    public interface IScorer
    {
        void Reset();
        void Score(Epoch epoch, int samples, Span<double> scores);
    }
    public sealed class Parameters
    {
        public Parameters Set(string name, params ReadOnlySpan<float> values) => throw null;
        public bool Has(string name) => throw null;
        public float[] Get(string name, int? length = null) => throw null;
    }
    public sealed record Training(IReadOnlyList<Trial> Trials, int Seed = 1, IProgress<double>? Progress = null, CancellationToken Cancellation = default)
    {
        public IEnumerable<(Epoch Epoch, int Target)> Labelled => throw null;
    }
    public readonly record struct Window(Epoch Epoch, int Start, int Length)
    {
        public ReadOnlySpan<float> this[int channel] => throw null;
    }
    public abstract class WindowScorer(DecoderSetup setup) : IScorer
    {
        public void Reset() => throw null;
        public void Score(Epoch epoch, int samples, Span<double> scores) => throw null;
        protected abstract void Score(Window window, Span<double> scores);
    }
}

namespace PhaseBci.Decoding.Epochs
{
    public sealed class Epoch
    {
        private Epoch() { }
        public const double FrameDelaySeconds = 0.025;
        public int Channels { get; }
        public int LeadSamples { get; }
        public int Length { get; }
        public double FirstSampleSeconds { get; }
        public double PeriodSeconds { get; }
        public double FlickeredSeconds { get; }
        public IReadOnlyList<Frame> Frames => throw null;
        public ReadOnlySpan<float> Samples(int channel, int start, int count) => throw null;
        public ReadOnlySpan<bool> Spoilt(int start, int count) => throw null;
    }
    public sealed record Trial(Epoch Epoch, Gaze Gaze, int Block, double OnsetSeconds);
    public sealed record TrialSet(Paradigm Paradigm, IReadOnlyList<string> Channels, double SignalRateHz, IReadOnlyList<Trial> Trials)
    {
        public double SampleRateHz => throw null;
        public string Source { get; init; }
        public IReadOnlyList<string> Warnings { get; init; }
        public int Blocks => throw null;
        public static TrialSet Cut(IReadOnlyList<Recording> recordings, Paradigm paradigm, IReadOnlyList<string>? channels = null, CancellationToken cancellation = default) => throw null;
    }
}

namespace PhaseBci.Decoding.Evaluation
{
    public sealed record EvaluationPlan
    {
        public int Folds { get; init; }
        public int? TrainBlocks { get; init; }
        public TrialSet? Test { get; init; }
    }
    public static class Evaluator
    {
        public static Performance Evaluate(TrialSet set, TrainingRequest request, EvaluationPlan? plan = null, IProgress<double>? progress = null, CancellationToken cancellation = default) => throw null;
    }
    public sealed record Performance(int Targets, IReadOnlyList<TrialOutcome> Outcomes)
    {
        public const double GazeShiftSeconds = 0.5;
        public double WindowSeconds { get; init; }
        public IReadOnlyList<string> Decoders { get; init; }
        public IReadOnlyList<string> Warnings { get; init; }
        public int Trials => throw null;
        public double Accuracy => throw null;
        public double SelectionSeconds => throw null;
        public double ItrBitsPerMinute => throw null;
        public int RestTrials => throw null;
        public int FalseSelections => throw null;
        public IReadOnlyList<double?> TargetAccuracy => throw null;
        public IReadOnlyList<IReadOnlyList<int>> Confusion => throw null;
        public static double BitsPerMinute(int targets, double accuracy, double selectionSeconds) => throw null;
    }
    public readonly record struct TrialOutcome(Gaze Gaze, Selection Selection)
    {
        public bool IsHit => throw null;
    }
}

namespace PhaseBci.Decoding.Live
{
    public readonly record struct Decision(Selection Selection, PreparedModel By, TrialFaults Faults);
    public sealed record DecodingOptions
    {
        public double? WindowSeconds { get; init; }
        public bool? Stop { get; init; }
        public bool SelfPaced { get; init; }
    }
    public readonly record struct Look(double FlickerOnsetSeconds, double FromSeconds, int? HeldTarget = null)
    {
        public double UntilSeconds { get; init; }
        public Look After(Core.Recordings.Selection selection) => throw null;
    }
    public sealed class OnlineDecoder
    {
        public OnlineDecoder(SignalInfo signal) => throw null;
        public OnlineDecoder(Model model, SignalInfo signal, DecodingOptions? options = null) => throw null;
        public SignalInfo Signal { get; }
        public PreparedModel? Current { get; set; }
        public int OpenTrials => throw null;
        public double NewestSeconds => throw null;
        public void Add(SampleBlock block) => throw null;
        public void Add(Frame frame) => throw null;
        public void Begin(double onsetSeconds, ReadOnlySpan<double> prior = default) => throw null;
        public void Begin(PreparedModel model, double onsetSeconds, ReadOnlySpan<double> prior = default) => throw null;
        public void Begin(PreparedModel model, Look look, ReadOnlySpan<double> prior = default) => throw null;
        public void Cancel() => throw null;
        public void Flush() => throw null;
        public bool TryTake(out Decision decision) => throw null;
    }
    public sealed class PreparedModel
    {
        public PreparedModel(Model model, SignalInfo signal, DecodingOptions? options = null) => throw null;
        public PreparedModel(Paradigm paradigm, SignalInfo signal, IReadOnlyList<string>? channels = null) => throw null;
        public Model? Model { get; }
        public Paradigm Paradigm { get; }
        public double WindowSeconds { get; }
        public bool Stop { get; }
        public ReadOnlySpan<double> Evidence => throw null;
    }
    public static class Replay
    {
        public static ReplayResult Decode(Recording recording, Model model, DecodingOptions? options = null, IProgress<double>? progress = null, CancellationToken cancellation = default) => throw null;
    }
    public sealed record ReplayResult(IReadOnlyList<Selection> Selections, IReadOnlyList<string> Warnings);
    [Flags] public enum TrialFaults { None = 0, Gap = 1, Artefact = 2, MissedFrames = 4 }
}

namespace PhaseBci.Decoding.Models
{
    public sealed record CrossValidation(int Trials, double Accuracy, double SelectionSeconds, IReadOnlyList<double?> TargetAccuracy);
    public sealed record Model
    {
        private Model() { }
        public Paradigm Paradigm { get; }
        public IReadOnlyList<string> Channels => throw null;
        public double SampleRateHz { get; }
        public string Decoder => throw null;
        public DecoderOptions Options { get; }
        public double WindowSeconds => throw null;
        public double LongestWindowSeconds => throw null;
        public bool Stop { get; }
        public double WantedAccuracy { get; }
        public int TrainingTrials { get; }
        public CrossValidation? Validation { get; }
        public double? Accuracy => throw null;
        public DateTimeOffset Created { get; init; }
        public string Subject { get; init; }
        public IReadOnlyList<string> Notes { get; init; }
        public string Id => throw null;
    }
    public static class ModelFile
    {
        public const string Extension = ".pbm";
        public static byte[] ToBytes(Model model) => throw null;
        public static Model FromBytes(ReadOnlySpan<byte> bytes, string source, IReadOnlyList<IDecoderKind>? extraDecoders = null) => throw null;
        public static Model Read(string path, IReadOnlyList<IDecoderKind>? extraDecoders = null) => throw null;
        public static void Write(Model model, string path) => throw null;
        public static bool IsModel(string path) => throw null;
    }
    public static class Trainer
    {
        public static Model Train(TrialSet set, TrainingRequest request, IProgress<double>? progress = null, CancellationToken cancellation = default) => throw null;
        public static Model Uncalibrated(Paradigm paradigm, SignalInfo signal, TrainingRequest request, IReadOnlyList<string>? channels = null) => throw null;
    }
    public sealed record TrainingRequest
    {
        public string Decoder { get; init; }
        public DecoderOptions Options { get; init; }
        public double? WindowSeconds { get; init; }
        public bool Stop { get; init; }
        public double WantedAccuracy { get; init; }
        public int? Blocks { get; init; }
        public int Seed { get; init; }
        public IReadOnlyList<IDecoderKind> ExtraDecoders { get; init; }
        public TimeProvider Time { get; init; }
    }
}
