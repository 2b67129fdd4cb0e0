using MathNet.Numerics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Response.Noise;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// The delays, in samples, at which a change of light is taken to show in the EEG, and the pulse that stands for one.
/// </summary>
internal sealed class LagGrid
{
    /// <summary>The time of a pulse is told apart to one part in so many of a sample.</summary>
    public const int TicksPerSample = 32;

    private readonly float[] _pulses;

    public LagGrid(DecoderSetup setup)
    {
        double rateHz = setup.SampleRateHz, cutoffHz = Math.Min(Tuning.PulseCutoffHz, 0.43 * rateHz);
        PulseHalfWidth = Math.Max(setup.SamplesIn(Tuning.PulseHalfWidthSeconds), 2);
        Step = Math.Max((int)(rateHz / (2 * Tuning.PulseCutoffHz)), 1);

        // A pulse reaches back by its half width, so this keeps frames that may not be known yet out of every prediction.
        First = PulseHalfWidth + (int)(Epoch.FrameDelaySeconds * rateHz) + 1;
        Count = ((setup.SamplesIn(Tuning.LastLagSeconds) - First) / Step) + 1;
        double evidenceSeconds = Math.Max(
            Tuning.EarliestEvidenceSeconds, setup.Paradigm.Trial.LatencySeconds - Tuning.EvidenceBeforeLatencySeconds);
        FirstEvidence = Math.Max(setup.SamplesIn(evidenceSeconds), Whitener.OrderFor(setup));

        // The height makes one ridge mean the same at every rate and step.
        double height = 2 * cutoffHz * Math.Sqrt(Step / 2.0) / rateHz;
        _pulses = new float[TicksPerSample * 2 * PulseHalfWidth];
        for (int i = 0; i < _pulses.Length; i++)
        {
            var (pulse, tap) = Math.DivRem(i, 2 * PulseHalfWidth);
            double distance = tap + 1 - PulseHalfWidth - ((pulse + 0.5) / TicksPerSample);
            _pulses[i] = (float)(height * Trig.Sinc(2 * cutoffHz * distance / rateHz) * Trig.Sinc(distance / PulseHalfWidth));
        }
    }

    public int First { get; }

    public int Step { get; }

    public int Count { get; }

    public int Last => First + ((Count - 1) * Step);

    /// <summary>The length of a kernel: a rise at each lag, and then a fall.</summary>
    public int Taps => 2 * Count;

    public int PulseHalfWidth { get; }

    /// <summary>The first sample of an epoch that is fitted and scored.</summary>
    public int FirstEvidence { get; }

    /// <summary>The most samples by which a response may come early or late, and still be followed.</summary>
    public static int Farthest(DecoderSetup setup) => setup.SamplesIn(Tuning.FarthestLagSeconds);

    public int LagOf(int tap) => First + (tap % Count * Step);

    /// <summary>What is left, from one down to zero, of the part of the response that fades as the eye adapts.</summary>
    public static float Freshness(Epoch epoch, int sample) =>
        (float)Math.Exp(-Math.Min((epoch.FlickeredSeconds + (sample * epoch.PeriodSeconds)) / Tuning.AdaptationSeconds, 30));

    /// <summary>An event so many ticks after sample n, low-passed, from sample n + 1 - <see cref="PulseHalfWidth"/> on.</summary>
    public ReadOnlySpan<float> Pulse(int ticks) => _pulses.AsSpan(ticks * 2 * PulseHalfWidth, 2 * PulseHalfWidth);
}
