using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Response.Noise;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// Predicts each target's whitened EEG from its light, and scores it by its likelihood against looking at nothing, averaged over
/// how early or late the response may be.
/// </summary>
internal sealed class LockedScorer : IScorer
{
    private readonly LagGrid _lags;
    private readonly WhiteStream _stream;
    private readonly EventTrains[] _trains;
    private readonly TargetScore[] _targets;
    private readonly (Vector256<float> Sample, float Weight)[] _samples = new (Vector256<float>, float)[16];
    private readonly float[] _events;
    private readonly float[] _modes;
    private readonly float[] _terms;
    private readonly int _windowEnd;
    private LockedModel _model;
    private Uncertainty[]? _uncertainty;
    private int _scored;
    private int _predicted;

    /// <param name="setup">What the model was made for.</param>
    /// <param name="model">The likeliest response.</param>
    /// <param name="mixture">Weighs the offsets.</param>
    /// <param name="rank">The number of modes in each target's <see cref="Uncertainty"/>; zero if there will be none.</param>
    public LockedScorer(DecoderSetup setup, LockedModel model, OffsetMixture mixture, int rank = 0)
    {
        _model = model;
        Mixture = mixture;
        _lags = new LagGrid(setup);
        _windowEnd = setup.WindowEnd;
        _stream = new WhiteStream(setup);
        int longest = _windowEnd + mixture.Reach + LagGrid.Farthest(setup);
        _trains =
            [.. Enumerable.Range(0, setup.Targets).Select(target => new EventTrains(setup.Paradigm, target, _lags, longest))];
        _targets = [.. _trains.Select(_ => new TargetScore(mixture.Offsets, rank, _stream.Tracker))];
        _events = new float[2 * _lags.Taps];
        _modes = new float[(rank + Components.Count - 1) / Components.Count * Components.Count];
        _terms = new float[mixture.Offsets];
        Reset();
    }

    public OffsetMixture Mixture { get; }

    /// <summary>Changes the model for the next epoch.</summary>
    public void Use(LockedModel model, Uncertainty[] uncertainty)
    {
        _uncertainty = uncertainty;
        _model = model;
        Reset();
    }

    public void Reset()
    {
        for (int target = 0; target < _targets.Length; target++)
        {
            _trains[target].Reset(_model.Timing);
            _targets[target].Reset(_uncertainty?[target].Covariance ?? default);
        }

        _stream.Reset(_model.Filter, _model.UsualPower);
        _scored = _lags.FirstEvidence;
        _predicted = Math.Max(_scored - _model.LagSamples - Mixture.Reach, 0);
    }

    public void Score(Epoch epoch, int samples, Span<double> scores)
    {
        while (_scored < samples)
        {
            int into = (_scored - _lags.FirstEvidence) % _samples.Length;
            if (into == 0 && _model.TracksNoise)
            {
                FollowNoise(epoch);
            }

            Add(epoch, Math.Min(samples - _scored, _samples.Length - into));
        }

        for (int target = 0; target < _targets.Length; target++)
        {
            scores[target] = Mixture.Sum(LogLikelihoods(target));
        }
    }

    /// <summary>A target's score so far at each of the mixture's offsets, in a buffer that the next call overwrites.</summary>
    public ReadOnlySpan<float> LogLikelihoods(int target)
    {
        _targets[target].Read(_terms);
        return _terms;
    }

    private void FollowNoise(Epoch epoch)
    {
        if (_scored == _lags.FirstEvidence)
        {
            _stream.Prime(epoch, _scored);
        }

        _stream.Refresh();
        foreach (TargetScore target in _targets)
        {
            target.Retrack();
        }
    }

    // Every offset must explain the very same samples, or chance in the odd ones would outweigh the difference between two
    // neighbouring phases. So predictions run ahead by the reach, from the frames that are known at the present sample.
    private void Add(Epoch epoch, int count)
    {
        for (int i = 0; i < count; i++)
        {
            _samples[i] = _stream.Next(epoch, _scored + i);
        }

        // One target takes all the samples before the next does, so that its state stays in the cache.
        int ahead = Mixture.Reach - _model.LagSamples, next = _predicted;
        for (int target = 0; target < _targets.Length; target++)
        {
            next = _predicted;
            for (int i = 0; i < count; i++)
            {
                for (; next <= _scored + i + ahead; next++)
                {
                    _trains[target].Extend(epoch, _scored + i + 1, Math.Max(ahead, 0));
                    Predict(epoch, target, next);
                }

                _targets[target].Add(_samples[i].Sample, _samples[i].Weight);
            }
        }

        _predicted = next;
        _scored += count;
    }

    private void Predict(Epoch epoch, int target, int n)
    {
        float freshness = LagGrid.Freshness(epoch, n);
        int count = _lags.Count, taps = _lags.Taps, span = _lags.Last - _lags.First + 1;
        ReadOnlySpan<float> rises = _trains[target].Rises(n - _lags.Last, span);
        ReadOnlySpan<float> falls = _trains[target].Falls(n - _lags.Last, span);
        Span<float> events = _events.AsSpan(0, taps);
        for (int lag = 0, at = span - 1; lag < count; lag++, at -= _lags.Step)
        {
            events[lag] = rises[at];
            events[count + lag] = falls[at];
        }

        Vector256<float> mean = Components.Dot(_model.SteadyKernels.AsSpan(target * taps, taps), events)
            + (Components.Dot(_model.FadingKernels.AsSpan(target * taps, taps), events) * freshness)
            + (epoch.FlickeredSeconds == 0 && n < _windowEnd ? _model.Templates[(target * _windowEnd) + n] : default);
        if (_uncertainty is not null)
        {
            TensorPrimitives.Multiply(events, freshness, _events.AsSpan(taps));
            Span<Vector256<float>> modes = MemoryMarshal.Cast<float, Vector256<float>>(_modes.AsSpan());
            for (int group = 0; group < modes.Length; group++)
            {
                modes[group] = Components.Dot(_uncertainty[target].Kernels[group], _events);
            }
        }

        _targets[target].Predict(mean, _modes);
    }
}
