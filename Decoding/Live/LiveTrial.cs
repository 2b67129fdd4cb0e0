using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Live;

/// <summary>All that one trial needs while it runs. It is used again and again, so that running allocates nothing.</summary>
internal sealed class LiveTrial : IOpenTrial
{
    /// <summary>If the frame log falls this far behind the samples it has stopped, and is no longer waited for.</summary>
    private const double FramePatienceSeconds = 1;

    private readonly EpochCutter _cutter;
    private readonly Conditioner _conditioner;

    /// <param name="owner">Where it goes back to.</param>
    /// <param name="cutter">Cuts the montage's channels, in its order.</param>
    /// <param name="montage">What the channels should look like.</param>
    /// <param name="decider">Null for a trial that is only checked for faults, or is a self-paced window.</param>
    public LiveTrial(PreparedModel owner, EpochCutter cutter, Montage montage, Decider? decider)
    {
        Epoch cut = cutter.Epoch;
        Owner = owner;
        _cutter = cutter;
        Decider = decider;
        _conditioner = new Conditioner(montage, [.. Enumerable.Range(0, cut.Channels)]);
        Epoch = new Epoch(cut.Channels, cut.LeadSamples, cut.Capacity, 1 / cut.PeriodSeconds);
        int frames = (int)(((cut.Capacity * cut.PeriodSeconds) + (2 * EpochCutter.LeadSeconds)) * FrameHistory.FastestRefreshHz);
        cut.FrameList.Capacity = Epoch.FrameList.Capacity = frames;
    }

    public PreparedModel Owner { get; }

    public Decider? Decider { get; }

    /// <summary>The epoch as it was cut, before any channel was mended.</summary>
    public Epoch Cut => _cutter.Epoch;

    /// <summary>The epoch as the decoder gets it.</summary>
    public Epoch Epoch { get; }

    public double OnsetSeconds => _cutter.OnsetSeconds;

    public void Start(double onsetSeconds, ReadOnlySpan<double> prior, double flickeredSeconds = 0, int? cued = null)
    {
        _cutter.Start(onsetSeconds, flickeredSeconds);
        _conditioner.Reset();
        Decider?.Reset(prior, cued);
    }

    public void Close() => Owner.Return(this);

    public Decision? Advance(SignalHistory samples, FrameHistory frames, bool ended)
    {
        while (Reach(Decider?.NextCheckpoint ?? Cut.Capacity, samples, frames, ended))
        {
            Selection? selection = Decider is null
                ? new Selection(OnsetSeconds, null, Epoch.SecondsAt(Epoch.Length), 0)
                : Decider.Step(Epoch, OnsetSeconds);
            Decider?.Probabilities.CopyTo(Owner.EvidenceBuffer);
            if (selection is not null)
            {
                return new Decision(selection.Value, Owner, FaultFinder.In(Cut, Epoch));
            }
        }

        return null;
    }

    /// <summary>
    /// Brings <see cref="Epoch"/> to exactly this length, with exactly the frames that it may use, if both are known.
    /// </summary>
    public bool Reach(int length, SignalHistory samples, FrameHistory frames, bool ended)
    {
        _cutter.TakeSamples(samples);
        double needed = Cut.SecondsAt(length) - Epoch.FrameDelaySeconds;
        bool waited = ended || samples.Newest.Seconds > OnsetSeconds + needed + FramePatienceSeconds;
        if (Cut.Length < length || !(waited || frames.Covers(OnsetSeconds, OnsetSeconds + needed)))
        {
            return false;
        }

        _cutter.TakeFrames(frames, needed);
        _conditioner.Extend(Cut, Epoch, length);
        return true;
    }
}
