using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Live;

/// <summary>
/// Follows a <see cref="Look"/> by sliding a window over the flicker, in steps that are counted from the look's start.
/// </summary>
/// <param name="window">Cuts and conditions each window.</param>
/// <param name="judge">Says what the windows amount to.</param>
internal sealed class Watcher(LiveTrial window, LookJudge judge) : IOpenTrial
{
    public const double StepSeconds = 0.2;

    private Look _look;
    private long _step;
    private int _samples;

    public PreparedModel Owner => window.Owner;

    public void Start(Look look, ReadOnlySpan<double> prior)
    {
        _look = look;
        _step = 0;
        judge.Reset(look.HeldTarget, prior);
        Slide();
    }

    public Decision? Advance(SignalHistory samples, FrameHistory frames, bool ended)
    {
        for (; window.Reach(_samples, samples, frames, ended); Slide())
        {
            Epoch epoch = window.Epoch;
            double seconds = window.OnsetSeconds + epoch.SecondsAt(_samples);
            if (seconds > _look.UntilSeconds)
            {
                return null;
            }

            Span<double> evidence = window.Owner.EvidenceBuffer;
            if (judge.Judge(epoch, evidence) is int target && epoch.FrameList is [] or [.., { Flickers: true }])
            {
                judge.Teach(_look.FromSeconds, epoch, evidence);
                var selection = new Selection(_look.FromSeconds, target, seconds - _look.FromSeconds, evidence[target]);
                return new Decision(selection, window.Owner, FaultFinder.In(window.Cut, epoch));
            }
        }

        return null;
    }

    // It is its model's only one, so there is nothing to hand back.
    public void Close()
    {
    }

    private void Slide()
    {
        int end = judge.Setup.WindowStart + judge.Setup.SamplesIn(++_step * StepSeconds);
        _samples = Math.Min(end, judge.Setup.WindowEnd);
        double start = _look.FromSeconds + ((end - _samples) / judge.Setup.SampleRateHz);

        // Never zero, which would tell the decoder that the gaze was on the target as the flicker began.
        window.Start(start, [], Math.Max(start - _look.FlickerOnsetSeconds, double.Epsilon));
    }
}
