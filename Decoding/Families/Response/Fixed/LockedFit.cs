using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Locked;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Fixed;

/// <summary>
/// Fits cued trials all at once, where the flicker is locked to the markers: the response, the noise, and the response again.
/// Sure of its labels and with no uncertainty to keep, it can afford every weight of the <see cref="Design"/>.
/// </summary>
internal sealed class LockedFit
{
    private readonly DecoderSetup _setup;
    private readonly Design _design;
    private readonly Whitener _filter;
    private readonly Dense<float> _weights;
    private readonly float[] _strengths;
    private readonly (WeightedTrial White, Dense<float> Prediction)[] _trials;

    private LockedFit(DecoderSetup setup, Design design, LightTiming timing, WeightedTrial[] trials)
    {
        _setup = setup;
        _design = design;
        var regression = new Regression(setup, timing, design, trials);
        var rough = regression.Predict(regression.Solve(trial => trial.Eeg));
        Whitener whitener = Whitener.FitFixed(
            LaggedCovariance.Of([.. trials.Select(trial => trial.Less(rough[trial]))], Whitener.OrderFor(setup)));

        // Whitening the first fit instead would amplify its errors in just the bands where the noise is weak.
        var white = trials.ToDictionary(trial => trial, trial => whitener.Apply(trial.Eeg));
        var whitePredictions = regression.Predict(regression.Solve(trial => white[trial]));
        (Dense<float> directions, _strengths) = StrongestComponents(setup, whitePredictions.Values);
        _filter = whitener.Mixed(directions);
        var components = white.ToDictionary(pair => pair.Key, pair => SpatialFilters.Apply(directions, pair.Value));
        _weights = regression.Solve(trial => components[trial], _strengths);
        var predictions = regression.Predict(_weights);
        _trials = [.. trials.Select(trial => (trial with { Eeg = components[trial] }, predictions[trial]))];
    }

    /// <summary>The model, the trials as they were lined up for it, and what they say of the clocks.</summary>
    public static (LockedModel Model, WeightedTrial[] Aligned, ClockSearch Clock) Run(DecoderSetup setup, Training training)
    {
        var design = new Design(setup);
        var (all, rough) = WeightedTrial.Prepare(setup, training, design.Lags.FirstEvidence);
        WeightedTrial[] trials = [.. all.Where(trial => trial.Target is not null)], aligned = trials;
        var clock = new ClockSearch(setup);
        clock.EvidenceIn(trials, rough).CopyTo(clock.Evidence, 0);
        double loggedHz = trials.SelectMany(trial => trial.Epoch.Frames).FirstOrDefault(frame => frame.Flickers).RefreshHz;
        var timing = new LightTiming(clock.Ratio, loggedHz);
        training.Cancellation.ThrowIfCancellationRequested();
        var fit = new LockedFit(setup, design, timing, trials);
        Jitter jitter = Jitter.Estimate(setup, fit._trials);
        for (int pass = 0; pass < Tuning.MostRealignments && jitter.Seconds > Tuning.BlurringJitterSeconds; pass++)
        {
            training.Cancellation.ThrowIfCancellationRequested();
            aligned = [.. trials.Zip(jitter.Offsets, (trial, late) => trial.Shifted(late))];
            fit = new LockedFit(setup, design, timing, aligned);
            jitter = Jitter.Estimate(
                setup, fit._trials.Zip(jitter.Offsets, (trial, late) => (trial.White.Shifted(-late), trial.Prediction)));
        }

        return (fit.Model() with { Timing = timing, JitterSeconds = jitter.Seconds }, aligned, clock);
    }

    private LockedModel Model()
    {
        float[] gains = [.. _strengths.Select(MathF.Sqrt)];
        Dense<float> weights = _weights.Clone();
        weights.ScaleRows(gains);
        Vector256<float>[] own = [.. OwnResponses.Of(_setup, _trials.Select(trial => trial.White.Less(trial.Prediction)))
            .SelectMany(response => response.Select(sample => sample * Vector256.Create(gains)))];
        float usualPower = (float)WeightedTrial.UsualPower(_trials.Select(trial => trial.White));
        return _design.Model(_filter, usualPower, _ => weights, new(own, _setup.Targets, _setup.WindowEnd));
    }

    /// <summary>The directions in which the response is strongest, and how far each is believed, from one downward.</summary>
    private static (Dense<float> Directions, float[] Strengths) StrongestComponents(
        DecoderSetup setup, IEnumerable<Dense<float>> predictions)
    {
        var scatter = new Dense<double>(setup.Channels.Count, setup.Channels.Count);
        foreach (Dense<float> prediction in predictions.Where(prediction => prediction.Columns > setup.WindowStart))
        {
            Products.AddGram(prediction.ColumnRange(setup.WindowStart, prediction.Columns - setup.WindowStart), scatter);
        }

        var (directions, energies) = Components.Strongest(scatter);
        return (directions, [.. Enumerable.Range(0, Components.Count)
            .Select(component => component < energies.Length && energies[component] > 0 ? energies[component] / energies[0] : 0)
            .Select(share => share * (1 + Tuning.FixedDoubtfulEnergy) / (share + Tuning.FixedDoubtfulEnergy))
            .Select(strength => (float)Math.Max(strength, Tuning.LeastStrength))]);
    }
}
