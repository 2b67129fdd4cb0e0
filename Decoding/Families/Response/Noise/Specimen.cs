using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>A training trial as the fit sees it.</summary>
/// <param name="Trial">Where it comes from.</param>
/// <param name="Eeg">Channels by samples, for as long as the targets flickered.</param>
/// <param name="Weights">What each sample's prediction error counts: about one, less in an artefact, zero where unknown.</param>
internal sealed record Specimen(Trial Trial, Dense<float> Eeg, float[] Weights)
{
    // A short autoregression is enough to show artefacts up, and costs little.
    private const double RoughMemorySeconds = 0.012;

    // A trial in which one channel has this many times its usual power would teach the filter to ignore that channel.
    private const double WildRatio = 10;

    public int Length => Weights.Length;

    /// <summary>The labelled and the rest trials, weighed, and the rough whitener that weighed them.</summary>
    /// <param name="setup">Gives the rate and the length of the flicker.</param>
    /// <param name="training">The trials.</param>
    /// <param name="first">The first sample that counts.</param>
    public static (Specimen[] Specimens, Whitener Rough) Prepare(DecoderSetup setup, Training training, int first)
    {
        int longest = setup.SamplesIn(setup.Paradigm.Trial.StimulusSeconds), order = Whitener.OrderFor(setup);
        Specimen[] specimens = [.. training.Trials
            .Where(trial => (trial.Gaze.Target is not null || trial.Gaze.IsRest) && Math.Min(trial.Epoch.Length, longest) > first)
            .Select(trial => Cut(trial, Math.Min(trial.Epoch.Length, longest), first, order))];
        if (!specimens.Any(specimen => specimen.Trial.Gaze.Target is not null && specimen.MeanPower() > 0))
        {
            throw new InputException(
                "No calibration trial holds usable EEG. Check the electrodes and the markers, and calibrate again.");
        }

        Whitener rough = Whitener.Fit(Calm(specimens), setup.SamplesIn(RoughMemorySeconds));
        Specimen[] white = [.. specimens.Select(specimen => specimen with { Eeg = rough.Apply(specimen.Eeg) })];
        double usual = UsualPower(white);
        foreach (var (specimen, power) in specimens.Zip(white.Select(one => one.Powers())))
        {
            var gauge = new NoiseGauge(setup.SampleRateHz);
            for (int n = 0; n < specimen.Length; n++)
            {
                specimen.Weights[n] = specimen.Weights[n] > 0 ? gauge.Weigh(power[n] / usual) : 0;
            }
        }

        return (specimens, rough);
    }

    /// <summary>The median over trials of their mean power, which a few wild trials do not move.</summary>
    public static double UsualPower(Specimen[] specimens)
    {
        double[] means = [.. specimens.Select(specimen => specimen.MeanPower())
            .Where(mean => mean > 0).Order()];
        return means.Length > 0 ? means[means.Length / 2] : 1;
    }

    /// <summary>The same trial, had its marker come so many samples later.</summary>
    public Specimen Shifted(int samples)
    {
        var shifted = this with { Eeg = new Dense<float>(Eeg.Rows, Length), Weights = new float[Length] };
        samples = Math.Clamp(samples, -Length, Length);
        int from = Math.Max(samples, 0), to = Math.Max(-samples, 0), count = Length - Math.Abs(samples);
        Eeg.ColumnRange(from, count).CopyTo(shifted.Eeg.ColumnRange(to, count));
        Array.Copy(Weights, from, shifted.Weights, to, count);
        Array.Clear(shifted.Weights, 0, Math.Max(Array.FindIndex(Weights, weight => weight > 0), 0));
        return shifted;
    }

    private static Specimen[] Calm(Specimen[] specimens)
    {
        float[][] powers = [.. specimens.Select(specimen => Enumerable.Range(0, specimen.Eeg.Rows)
            .Select(channel => TensorPrimitives.SumOfSquares<float>(specimen.Eeg[channel]) / specimen.Length).ToArray())];
        float[] usual =
            [.. powers[0].Select((_, channel) => powers.Select(power => power[channel]).Order().ElementAt(powers.Length / 2))];
        Specimen[] calm =
            [.. specimens.Where((_, trial) => powers[trial].Zip(usual).All(pair => pair.First <= WildRatio * pair.Second))];
        return calm.Any(specimen => specimen.MeanPower() > 0) ? calm : specimens;
    }

    private double MeanPower() => (double)TensorPrimitives.Dot(Weights, Powers()) / TensorPrimitives.Sum(Weights);

    private float[] Powers()
    {
        var powers = new float[Length];
        for (int row = 0; row < Eeg.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(Eeg[row], Eeg[row], powers, powers);
        }

        return powers;
    }

    private static Specimen Cut(Trial trial, int length, int first, int order)
    {
        var specimen = new Specimen(trial, new Dense<float>(trial.Epoch.Channels, length), new float[length]);
        for (int channel = 0; channel < trial.Epoch.Channels; channel++)
        {
            trial.Epoch.Samples(channel, 0, length).CopyTo(specimen.Eeg[channel]);
        }

        ReadOnlySpan<bool> rejected = trial.Epoch.Rejected(0, length);
        for (int n = 0, clean = 0; n < length; n++)
        {
            clean = rejected[n] ? 0 : clean + 1;
            specimen.Weights[n] = n >= first && clean > order ? 1 : 0;
        }

        return specimen;
    }
}
