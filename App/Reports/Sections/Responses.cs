using System.Numerics;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.App.Reports.Sections;

/// <summary>What the EEG did at each target's own frequency while that target was looked at.</summary>
internal sealed class Responses
{
    private const double LongestSeconds = 4;

    // Whole numbers of cycles away, a window takes up nothing of the response itself.
    private static readonly int[] NeighbourCycles = [-3, -2, 2, 3];

    public Responses(TrialSet set)
    {
        TrialPlan plan = set.Paradigm.Trial;
        Set = set;
        Start = (int)Math.Round(plan.LatencySeconds * set.SampleRateHz);
        Length = (int)(Math.Min(plan.StimulusSeconds - plan.LatencySeconds, LongestSeconds) * set.SampleRateHz);
        Targets = set.Trials
            .Where(trial => trial.Gaze.Target is not null && trial.Epoch.Length >= Start + Length)
            .OrderBy(trial => trial.Gaze.Target)
            .ToLookup(trial => set.Paradigm.Targets[trial.Gaze.Target!.Value], trial => trial.Epoch);
        ClarityDecibels = [.. set.Channels.Select((_, channel) => Clarity(channel))];
        Clearest = ClarityDecibels.Index().MaxBy(channel => channel.Item).Index;
    }

    public TrialSet Set { get; }

    /// <summary>The first sample of each epoch that is used.</summary>
    public int Start { get; }

    public int Length { get; }

    public ILookup<Target, Epoch> Targets { get; }

    /// <summary>For each channel, the power at the targets' frequencies over that beside them.</summary>
    public IReadOnlyList<double> ClarityDecibels { get; }

    /// <summary>The channel with the clearest response.</summary>
    public int Clearest { get; }

    public double StepHz => Set.SampleRateHz / Length;

    /// <summary>A Fourier coefficient at or beside the frequency that was shown, with time counted from the onset.</summary>
    public Complex Coefficient(Target target, Epoch epoch, int channel, int length, double offsetHz = 0)
    {
        double shownHz = Set.Paradigm.ShownHz(target, epoch.Frames is [var frame, ..] ? frame.RefreshHz : null);
        double radiansPerSecond = -2 * Math.PI * (shownHz + offsetHz);
        var turn = Complex.FromPolarCoordinates(1, radiansPerSecond * epoch.PeriodSeconds);
        double startSeconds = epoch.FirstSampleSeconds + (Start * epoch.PeriodSeconds);
        var phasor = Complex.FromPolarCoordinates(1, radiansPerSecond * startSeconds);
        Complex sum = 0;
        foreach (float sample in epoch.Samples(channel, Start, length))
        {
            sum += sample * phasor;
            phasor *= turn;
        }

        return sum;
    }

    /// <summary>Summed over all trials, so many steps away from each one's own frequency.</summary>
    public double Power(int channel, int steps) => Targets.Sum(target =>
        target.Sum(epoch => Math.Pow(Coefficient(target.Key, epoch, channel, Length, steps * StepHz).Magnitude, 2)));

    private double Clarity(int channel)
    {
        double decibels = 10 * Math.Log10(Power(channel, 0) / NeighbourCycles.Average(steps => Power(channel, steps)));
        return double.IsFinite(decibels) ? decibels : 0;
    }
}
