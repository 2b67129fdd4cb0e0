using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Filters;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Live;

/// <summary>
/// A model that has been checked against a signal and has its scorer built. It may be made on any thread, and then belongs to
/// the thread of one <see cref="OnlineDecoder"/>.
/// </summary>
public sealed class PreparedModel
{
    private readonly Stack<LiveTrial> _idle = new();
    private readonly Func<LiveTrial> _newTrial;

    /// <summary>Checks that a model can decode a signal, and does all the slow work.</summary>
    /// <exception cref="Core.InputException">
    /// The signal has another rate or lacks a channel, or the model cannot serve the options.
    /// </exception>
    public PreparedModel(Model model, SignalInfo signal, DecodingOptions? options = null)
    {
        SampleRates.RequireSame(
            signal, model.SampleRateHz, "the model", "Set the amplifier to the model's rate, or calibrate again at this one.");
        int[] columns = signal.Find(model.Channels);
        (Model, Paradigm, Signal) = (model, model.Paradigm, signal);
        (WindowSeconds, Stop) = (options?.WindowSeconds ?? model.WindowSeconds, options?.Stop ?? model.Stop);
        EvidenceBuffer = new double[Paradigm.Targets.Count];
        _newTrial = () =>
        {
            var decider = Decider.For(model, WindowSeconds, Stop);
            return new LiveTrial(this, new EpochCutter(columns, model.SampleRateHz, decider.WindowEnd), model.Montage, decider);
        };
        _idle.Push(_newTrial());
        if (options?.SelfPaced == true)
        {
            var judge = new LookJudge(model);
            if (!options.Replays)
            {
                SelfPacedFitness.Require(model);
            }

            Watcher = new Watcher(
                new LiveTrial(this, new EpochCutter(columns, model.SampleRateHz, judge.Setup.WindowEnd), model.Montage, null),
                judge);
        }
    }

    /// <summary>
    /// Stands in for a model during calibration: its trials end with the stimulus, select nothing and report faults.
    /// </summary>
    /// <exception cref="Core.InputException">The signal lacks a channel.</exception>
    public PreparedModel(Paradigm paradigm, SignalInfo signal, IReadOnlyList<string>? channels = null)
    {
        SignalHistory.CheckRate(signal);
        var montage = Montage.Uncalibrated(signal.Choose(channels ?? paradigm.Channels));
        int[] columns = signal.Find(montage.Channels);
        (Paradigm, Signal, WindowSeconds) = (paradigm, signal, WindowLengths.Whole(paradigm));
        int samples =
            (int)Math.Round((paradigm.Trial.LatencySeconds + WindowSeconds) * FrontEndDesign.EpochRateHz(signal.SampleRateHz));
        EvidenceBuffer = new double[Paradigm.Targets.Count];
        _newTrial = () => new LiveTrial(this, new EpochCutter(columns, signal.SampleRateHz, samples), montage, null);
        _idle.Push(_newTrial());
    }

    /// <summary>The model; null where trials are only checked.</summary>
    public Model? Model { get; }

    /// <summary>The model's paradigm.</summary>
    public Paradigm Paradigm { get; }

    /// <summary>The window in use, counted from the latency.</summary>
    public double WindowSeconds { get; }

    /// <summary>Whether it decides as soon as the evidence is enough.</summary>
    public bool Stop { get; }

    /// <summary>
    /// Each target's probability at the last checkpoint that one of its trials passed; zeros as a trial begins.
    /// </summary>
    public ReadOnlySpan<double> Evidence => EvidenceBuffer;

    internal SignalInfo Signal { get; }

    internal Watcher? Watcher { get; }

    internal double[] EvidenceBuffer { get; }

    /// <summary>Allocates only when more trials overlap than ever before.</summary>
    internal LiveTrial Rent() => _idle.TryPop(out LiveTrial? trial) ? trial : _newTrial();

    internal void Return(LiveTrial trial) => _idle.Push(trial);
}
