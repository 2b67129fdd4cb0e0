using System.Numerics;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Common;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>The targets that flicker at one frequency and differ in phase.</summary>
internal sealed class PhaseGroup
{
    private readonly Paradigm _paradigm;
    private readonly Target _carrier;

    private PhaseGroup(Paradigm paradigm, int[] targets, double[] harmonicsHz)
    {
        _paradigm = paradigm;
        _carrier = paradigm.Targets[targets[0]] with { PhaseDegrees = 0 };
        Targets = targets;
        Multiples = [.. harmonicsHz.Select(hz => (int)Math.Round(hz / _carrier.FrequencyHz))];
    }

    /// <summary>Their indices in the paradigm.</summary>
    public int[] Targets { get; }

    /// <summary>The harmonics whose phases are measured, 1 being the fundamental.</summary>
    public int[] Multiples { get; }

    public static PhaseGroup[] Of(DecoderSetup setup, int harmonics)
    {
        double[][] harmonicsHz = Harmonics.Of(setup, harmonics);
        return [.. Enumerable.Range(0, setup.Targets)
            .GroupBy(target => setup.Paradigm.Targets[target].FrequencyHz)
            .Select(targets => new PhaseGroup(setup.Paradigm, [.. targets], harmonicsHz[targets.First()]))];
    }

    public static string? WhyUnsuitable(Paradigm paradigm) => paradigm.Targets
        .GroupBy(target => (target.FrequencyHz, Math.Round(((target.PhaseDegrees % 360) + 360) % 360, 3)))
        .Where(same => same.Count() > 1)
        .Select(same => $"'{same.First().Label}' and '{same.Last().Label}' flicker at the same frequency and in the same phase")
        .FirstOrDefault() ?? Harmonics.WhyMainsHidesATarget(paradigm);

    /// <summary>
    /// The frequency of this flicker at phase zero, and the cycles that it had completed at the start of a window. The frame log
    /// knows best: over minutes of unbroken flicker, the nominal rates would be whole targets out.
    /// </summary>
    public (double FrequencyHz, double Cycles) Carrier(Window window)
    {
        Epoch epoch = window.Epoch;
        double startSeconds = epoch.FirstSampleSeconds + (window.Start * epoch.PeriodSeconds);
        double knownSeconds = startSeconds + ((window.Length - 1) * epoch.PeriodSeconds) - Epoch.FrameDelaySeconds;
        double frequencyHz = _paradigm.ShownHz(_carrier);
        Complex atStart = 0;
        for (int index = 0; index < epoch.Frames.Count && epoch.Frames[index].ShownSeconds <= knownSeconds; index++)
        {
            if (epoch.Frames[index] is { Flickers: true } frame)
            {
                var flicker = new Flicker(_paradigm.Waveform, _carrier, frame.RefreshHz);
                frequencyHz = flicker.FrequencyHz;
                atStart += Turn(flicker.Cycles(frame.Index) + (frequencyHz * (startSeconds - frame.ShownSeconds)));
            }
        }

        return (frequencyHz, atStart == 0 ? frequencyHz * (epoch.FlickeredSeconds + startSeconds) : atStart.Phase / Math.Tau);
    }

    /// <summary>
    /// Each target's lag in radians, as it was shown in this epoch: a square wave's edges move to whole frames.
    /// </summary>
    public double[] Lags(Epoch epoch)
    {
        double? refreshHz = epoch.Frames.Where(frame => frame.Flickers).Select(frame => (double?)frame.RefreshHz).FirstOrDefault()
            ?? _paradigm.RefreshHz;
        return [.. Targets.Select(index => _paradigm.Targets[index]).Select(target =>
            _paradigm.Waveform == Waveform.Square && refreshHz is { } hz
                ? (Fundamental(target, hz) / Fundamental(_carrier, hz)).Phase
                : -double.DegreesToRadians(target.PhaseDegrees))];
    }

    private Complex Fundamental(Target target, double refreshHz)
    {
        Flicker light = new(_paradigm.Waveform, target, refreshHz), carrier = new(_paradigm.Waveform, _carrier, refreshHz);
        return Enumerable.Range(0, (int)Math.Round(100 * refreshHz / carrier.FrequencyHz))
            .Aggregate(Complex.Zero, (sum, frame) => sum + ((light.Luminance(frame) - 0.5) * Turn(carrier.Cycles(frame))));
    }

    private static Complex Turn(double cycles) => Complex.FromPolarCoordinates(1, Math.Tau * cycles);
}
