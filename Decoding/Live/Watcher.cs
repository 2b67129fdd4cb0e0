using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Deciding;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Live;

/// <summary>
/// Follows one <see cref="Look"/> after another through a flicker with no break. It cuts the flicker into epochs that overlap,
/// so its memory does not grow, and takes each sample's evidence once.
/// </summary>
/// <param name="cut">Cuts and conditions each epoch.</param>
/// <param name="decider">Says what the steps amount to.</param>
/// <param name="slidesEachStep">Whether the decoder needs a whole epoch for each step.</param>
internal sealed class Watcher(GrowingEpoch cut, GazeDecider decider, bool slidesEachStep) : IOpenTrial
{
    private readonly double[] _prior = new double[decider.Probabilities.Length];
    private Look _look;
    private Look? _next;
    private bool _isStarted;

    public required PreparedModel Owner { get; init; }

    /// <summary>Whether the look has passed the time at which it was cancelled.</summary>
    public bool IsOver { get; private set; }

    /// <summary>Whether the last look ended in a selection, so that the next may go on from there.</summary>
    public bool GoesOn => _next is not null;

    /// <summary>The time of the last sample that it has used.</summary>
    public double UsedSeconds { get; private set; } = double.NegativeInfinity;

    public void Start(Look look, ReadOnlySpan<double> prior)
    {
        Array.Fill(_prior, 1);
        prior.CopyTo(_prior);
        (_look, _isStarted, IsOver) = (look, false, false);
    }

    /// <summary>Makes the next look start afresh, if a trial is about to use the same decider.</summary>
    public void Yield(Decider? other) => _next = other == decider ? null : _next;

    public Decision? Advance(SignalHistory samples, FrameHistory frames, bool ended)
    {
        if (!_isStarted)
        {
            Begin();
        }

        for (Slide(); cut.Reach(decider.NextCheckpoint, samples, frames, ended); Slide())
        {
            double seconds = cut.OnsetSeconds + cut.Epoch.SecondsAt(decider.NextCheckpoint);
            if (IsOver = seconds > _look.UntilSeconds)
            {
                return null;
            }

            UsedSeconds = seconds;
            Selection? made = decider.Step(cut.Epoch, _look.FromSeconds);
            Owner.Show(decider);
            if (made is { } decided)
            {
                Selection selection = decided with { SelectionSeconds = seconds - _look.FromSeconds };
                _next = selection.Target is null ? null : _look.After(selection);
                return new Decision(selection, Owner, FaultFinder.In(cut.Cut, cut.Epoch));
            }
        }

        return null;
    }

    // It is its model's only one, so there is nothing to hand back.
    public void Close()
    {
    }

    private void Begin()
    {
        if (_next is { } next && (next.FlickerOnsetSeconds, next.FromSeconds) == (_look.FlickerOnsetSeconds, _look.FromSeconds))
        {
            decider.ContinueLook(_prior, _look.HeldTarget);
        }
        else
        {
            StartEpoch(_look.FromSeconds);
            decider.StartLook(_prior, _look.HeldTarget, _look.FlickerOnsetSeconds);
        }

        (_isStarted, _next) = (true, null);
    }

    private void Slide()
    {
        int capacity = decider.LookEpochSamples;
        if (decider.NextCheckpoint > capacity)
        {
            // Half an epoch is kept, so that a look lies within one when it is learnt from.
            int samples = Math.Max(decider.NextCheckpoint - capacity, slidesEachStep ? 0 : capacity / 2);
            double start = cut.OnsetSeconds + cut.Epoch.SecondsAt(samples + 1);
            decider.Slide(cut.Epoch, samples, _look.FromSeconds);
            StartEpoch(start);
        }
    }

    // Never zero, which would tell the decoder that the gaze was on the target as the flicker began.
    private void StartEpoch(double seconds) => cut.Start(seconds, Math.Max(seconds - _look.FlickerOnsetSeconds, double.Epsilon));
}
