using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>
/// Measures each target's <see cref="Rhythm"/> in the last few trials. It takes no response out of them, so a belief that has
/// mistaken a rhythm for a target cannot hide it.
/// </summary>
internal sealed class RhythmMemory(DecoderSetup setup)
{
    private readonly double[] _frequencies = [.. setup.Paradigm.Targets.Select(target => setup.Paradigm.ShownHz(target))];
    private readonly int _length = setup.SamplesIn(Tuning.RhythmSeconds);
    private readonly bool _isOneLight = Ambiguity.Of(setup.Paradigm).HidesLag;
    private readonly List<WeightedTrial> _recent = [];

    /// <summary>Keeps a trial, with the target that was looked at in it, if any.</summary>
    public void Add(WeightedTrial trial)
    {
        _recent.Add(trial);
        _recent.RemoveRange(0, Math.Max(_recent.Count - Tuning.RhythmTrials, 0));
    }

    public void StartFrom(RhythmMemory other) => _recent.AddRange(other._recent);

    /// <summary>For each target, its rhythm in a filter's outputs; null if it has none.</summary>
    /// <param name="filter">Gives the components.</param>
    /// <param name="youth">One for a belief that knows nothing, and so is easily misled; zero for one that is sure.</param>
    public RhythmPrior?[] Priors(Whitener filter, double youth)
    {
        Segment[] segments = [.. _recent.Where(trial => trial.Weights.Count(weight => weight > 0) >= _length)
            .Where(trial => trial.Target is null || MayHoldRhythm(trial))
            .SelectMany(trial => SegmentsOf(trial, filter))];
        Dictionary<double, RhythmPrior?> priors = _frequencies.Distinct().ToDictionary(hz => hz, PriorAt);
        return [.. _frequencies.Select(hz => priors[hz])];

        RhythmPrior? PriorAt(double hz)
        {
            double usual = hz is > Tuning.LowestAlphaHz and < Tuning.HighestAlphaHz ? Tuning.UsualAlphaPower * youth : 0;
            Vector256<float> power = Vector256.Create((float)usual / (1 + segments.Length))
                + (Excess(hz, segments, Aged(Tuning.FirstRhythmFloor)) * Aged(Tuning.FirstRhythmGain));
            return hz == 0 || power == default
                ? null
                : new(Math.Tau * hz / setup.SampleRateHz, Math.Exp(-1.0 / _length), power, Aged(Tuning.FirstRhythmCredit));
        }

        // Where all targets are one light, every look has its frequency. With no break in the flicker, a stare fills epoch
        // after epoch, and would make the belief deaf to that key.
        bool MayHoldRhythm(WeightedTrial look) => !_isOneLight && look.Epoch.FlickeredSeconds == 0;

        float Aged(double first) => (float)double.Lerp(1, first, youth);
    }

    private IEnumerable<Segment> SegmentsOf(WeightedTrial trial, Whitener filter)
    {
        Dense<float> white = filter.Apply(trial.Eeg);
        white.ScaleColumns(trial.Weights);
        Vector256<float>[] samples = Components.FromColumns(white);
        return Enumerable.InfiniteSequence(trial.Length - _length, -_length / 2).TakeWhile(start => start >= 0).Select(start =>
            new Segment(
                trial.Target, samples[start..(start + _length)], TensorPrimitives.Sum(trial.Weights.AsSpan(start, _length))));
    }

    /// <summary>The power of a tone that would explain what the segments hold at a frequency beyond so much noise.</summary>
    private Vector256<float> Excess(double hz, Segment[] segments, double floor)
    {
        float[] turns = [.. Enumerable.Range(0, _length).Select(n => (float)(2 * hz * n / setup.SampleRateHz % 2))];
        float[] cos = [.. turns.Select(float.CosPi)], sin = [.. turns.Select(float.SinPi)];
        Vector256<float> power = default;

        // One more segment that holds nothing keeps a few from deciding it.
        float count = 1e-3f, noise = 0, exposure = _length * _length / 2f;
        foreach (var (target, samples, weight) in segments)
        {
            // A look hides the rhythm at its frequency; but what is there in nearly every trial is no look.
            float counts = target is int looked && Math.Abs(_frequencies[looked] - hz) < Tuning.ClearHz
                ? MathF.Pow(_recent.Count(trial => trial.Target == looked) / (_recent.Count + 1f), 2)
                : 1;
            Vector256<float> real = Components.Dot(samples, cos), imaginary = Components.Dot(samples, sin);
            power += ((real * real) + (imaginary * imaginary)) * counts;
            (count, noise, exposure) = (count + counts, noise + (counts * weight), exposure + (counts * weight * weight / 2));
        }

        float byChance = noise * (float)(floor + (Tuning.RhythmChance / Math.Sqrt(count)));
        return Vector256.Max(power - Vector256.Create(byChance), default) / exposure;
    }

    private sealed record Segment(int? Target, Vector256<float>[] Samples, float Weight);
}
