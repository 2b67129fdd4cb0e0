using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>A trial as it is learnt from.</summary>
/// <param name="Epoch">Where it comes from.</param>
/// <param name="Target">What the person is taken to have looked at; null for nothing.</param>
/// <param name="Eeg">Channels by samples, for as long as the targets flickered.</param>
/// <param name="Weights">What each sample's prediction error counts: about one, less in an artefact, zero where unknown.</param>
internal sealed record WeightedTrial(Epoch Epoch, int? Target, Dense<float> Eeg, float[] Weights)
{
    public int Length => Weights.Length;

    /// <summary>By what part of a sample its response still comes late.</summary>
    public double LateSeconds { get; init; }

    /// <summary>Equal for trials that share their light: one target, no frame log, and samples within a millisecond.</summary>
    public object Light => Epoch is { Frames.Count: 0, FlickeredSeconds: 0 }
        ? (Target, Math.Round(1000 * Epoch.FirstSampleSeconds), Math.Round(1000 * Epoch.PeriodSeconds * Length))
        : (Target, Epoch);

    /// <summary>The labelled and the rest trials of a calibration, weighed, and the rough whitener that weighed them.</summary>
    /// <param name="setup">Gives the rate and the length of the flicker.</param>
    /// <param name="training">The trials.</param>
    /// <param name="first">The first sample that counts.</param>
    public static (WeightedTrial[] Trials, Whitener Rough) Prepare(DecoderSetup setup, Training training, int first)
    {
        WeightedTrial[] trials = [.. training.Trials
            .Where(trial => trial.Gaze.Target is not null || trial.Gaze.IsRest)
            .Select(trial => Cut(setup, trial.Epoch, trial.Gaze.Target, trial.Epoch.Length, first))
            .Where(trial => trial.Length > first)];
        if (!trials.Any(trial => trial.Target is not null && trial.MeanPower() > 0))
        {
            throw new InputException(
                "No calibration trial holds usable EEG. Check the electrodes and the markers, and calibrate again.");
        }

        int order = setup.SamplesIn(Tuning.RoughMemorySeconds);
        Whitener rough = Whitener.FitFixed(LaggedCovariance.Of(Calm(trials), order));
        WeightedTrial[] white = [.. trials.Select(trial => trial.Through(rough))];
        double usual = UsualPower(white);
        Array.ForEach(white, trial => trial.Weigh(setup, usual));
        return (trials, rough);
    }

    /// <summary>An epoch's first samples, each with a weight of one if it and those before it are usable.</summary>
    public static WeightedTrial Cut(DecoderSetup setup, Epoch epoch, int? target, int samples, int first)
    {
        int length = Math.Min(samples, setup.SamplesIn(setup.Paradigm.Trial.StimulusSeconds));
        int order = Whitener.OrderFor(setup);
        var trial = new WeightedTrial(epoch, target, new Dense<float>(epoch.Channels, length), new float[length]);
        for (int channel = 0; channel < epoch.Channels; channel++)
        {
            epoch.Samples(channel, 0, length).CopyTo(trial.Eeg[channel]);
        }

        ReadOnlySpan<bool> rejected = epoch.Rejected(0, length);
        for (int n = 0, clean = 0; n < length; n++)
        {
            clean = rejected[n] ? 0 : clean + 1;
            trial.Weights[n] = n >= first && clean > order ? 1 : 0;
        }

        return trial;
    }

    /// <summary>The median over trials of their mean power, which a few wild trials do not move.</summary>
    public static double UsualPower(IEnumerable<WeightedTrial> trials)
    {
        double[] means = [.. trials.Select(trial => trial.MeanPower()).Where(mean => mean > 0).Order()];
        return means.Length > 0 ? means[means.Length / 2] : 1;
    }

    /// <summary>The filtered trial, which shares this one's weights.</summary>
    public WeightedTrial Through(Whitener filter) => this with { Eeg = filter.Apply(Eeg) };

    /// <summary>Weighs each usable sample of a whitened trial by its power.</summary>
    public void Weigh(DecoderSetup setup, double usualPower)
    {
        var gauge = new NoiseGauge(setup.SampleRateHz);
        float[] powers = Powers();
        for (int n = 0; n < Length; n++)
        {
            Weights[n] = Weights[n] > 0 && float.IsFinite(powers[n]) ? gauge.Weigh(powers[n] / usualPower) : 0;
        }
    }

    /// <summary>The same trial, had its marker come so many samples later.</summary>
    public WeightedTrial Shifted(int samples)
    {
        var shifted = this with { Eeg = new Dense<float>(Eeg.Rows, Length), Weights = new float[Length] };
        samples = Math.Clamp(samples, -Length, Length);
        int from = Math.Max(samples, 0), to = Math.Max(-samples, 0), count = Length - Math.Abs(samples);
        Eeg.ColumnRange(from, count).CopyTo(shifted.Eeg.ColumnRange(to, count));
        Array.Copy(Weights, from, shifted.Weights, to, count);
        Array.Clear(shifted.Weights, 0, Math.Max(Array.FindIndex(Weights, weight => weight > 0), 0));
        return shifted;
    }

    /// <summary>What a prediction, which may be longer, leaves of it.</summary>
    public WeightedTrial Less(Dense<float> prediction)
    {
        var residual = new Dense<float>(Eeg.Rows, Length);
        for (int row = 0; row < residual.Rows; row++)
        {
            TensorPrimitives.Subtract(Eeg[row], prediction[row][..Length], residual[row]);
        }

        return this with { Eeg = residual };
    }

    /// <summary>The same trial, counting so many times as much.</summary>
    public WeightedTrial Times(double factor) => this with { Weights = [.. Weights.Select(weight => (float)(weight * factor))] };

    public double MeanPower() => (double)TensorPrimitives.Dot(Weights, Powers()) / TensorPrimitives.Sum(Weights);

    private static WeightedTrial[] Calm(WeightedTrial[] trials)
    {
        float[][] powers = [.. trials.Select(trial => Enumerable.Range(0, trial.Eeg.Rows)
            .Select(channel => TensorPrimitives.SumOfSquares<float>(trial.Eeg[channel]) / trial.Length).ToArray())];
        float[] usual =
            [.. powers[0].Select((_, channel) => powers.Select(power => power[channel]).Order().ElementAt(powers.Length / 2))];
        WeightedTrial[] calm =
            [.. trials.Where((_, trial) => powers[trial].Zip(usual).All(pair => pair.First <= 10 * pair.Second))];
        return calm.Any(trial => trial.MeanPower() > 0) ? calm : trials;
    }

    private float[] Powers()
    {
        var powers = new float[Length];
        for (int row = 0; row < Eeg.Rows; row++)
        {
            TensorPrimitives.MultiplyAdd(Eeg[row], Eeg[row], powers, powers);
        }

        return powers;
    }
}
