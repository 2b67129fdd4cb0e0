using System.Numerics;
using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// Finds how fast the stimulus ran on the EEG's clock, from the frequencies at which the trials really oscillate.
/// </summary>
internal sealed class ClockSearch(DecoderSetup setup)
{
    // So short that no ratio turns the phase within it by much. Each is then summed once, whatever the number of ratios.
    private const double SliceSeconds = 0.125;

    private static readonly double[] Ratios =
        [.. Enumerable.Range(-Tuning.ClockRatioSteps, (2 * Tuning.ClockRatioSteps) + 1)
            .Select(step => 1 + (step * Tuning.ClockRatioStep))];

    /// <summary>For each ratio, the log likelihood of the trials so far.</summary>
    public float[] Evidence { get; } = new float[Ratios.Length];

    /// <summary>Seconds of the stimulus in a second of the EEG; one, if the trials say nothing else.</summary>
    public double Ratio => Ratios.Index()
        .MaxBy(ratio => Evidence[ratio.Index] - (0.5 * Math.Pow((ratio.Item - 1) / Tuning.UsualClockError, 2))).Item;

    /// <summary>Evidence for a ratio that was found before, which outweighs the expectation that it is one.</summary>
    public static float[] EvidenceFor(double known) =>
        [.. Ratios.Select(ratio => (float)(-8 * Math.Pow((ratio - known) / Tuning.UsualClockError, 2)))];

    /// <summary>What these trials would add to the <see cref="Evidence"/>.</summary>
    public float[] EvidenceIn(IEnumerable<WeightedTrial> trials, Whitener whitener)
    {
        var evidence = new float[Ratios.Length];
        foreach (var group in trials.Where(trial => trial.Epoch is { Frames.Count: 0, FlickeredSeconds: 0 })
            .GroupBy(trial => trial.Target!.Value))
        {
            double hz = setup.Paradigm.ShownHz(setup.Paradigm.Targets[group.Key]);
            var (sum, weights) = WeightedSum.Of([.. group], trial => whitener.Apply(trial.Eeg));
            double cyclesPerSample = hz * group.Average(trial => trial.Epoch.PeriodSeconds);
            for (int harmonic = 1; harmonic <= Tuning.Harmonics && harmonic * cyclesPerSample is > 0 and < 0.5; harmonic++)
            {
                AddLine(sum, TensorPrimitives.Sum(weights), harmonic * cyclesPerSample, evidence);
            }
        }

        TensorPrimitives.Subtract(evidence, evidence.Max(), evidence);
        return evidence;
    }

    private void AddLine(Dense<float> sum, float weight, double cyclesPerSample, float[] evidence)
    {
        int start = setup.SamplesIn(Tuning.SettledSeconds), slice = setup.SamplesIn(SliceSeconds);
        var amplitudes = new Complex[Math.Max(sum.Columns - start, 0) / slice];
        Complex[] carrier = [.. Enumerable.Range(0, amplitudes.Length * slice).Select(n => Turn(-cyclesPerSample * n))];
        Complex[] drifts = [.. Ratios.Select(ratio => Turn((ratio - 1) * cyclesPerSample * slice))];
        for (int channel = 0; channel < sum.Rows && weight > 0; channel++)
        {
            Array.Clear(amplitudes);
            for (int n = 0; n < carrier.Length; n++)
            {
                amplitudes[n / slice] += carrier[n] * sum[channel, start + n];
            }

            for (int r = 0; r < Ratios.Length; r++)
            {
                Complex total = 0;
                foreach (Complex amplitude in amplitudes)
                {
                    total = (total * drifts[r]) + amplitude;
                }

                evidence[r] += (float)((total.Real * total.Real) + (total.Imaginary * total.Imaginary)) / weight;
            }
        }
    }

    private static Complex Turn(double cycles) => Complex.FromPolarCoordinates(1, Math.Tau * cycles);
}
