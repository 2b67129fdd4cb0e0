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
internal sealed class LockedScorer : IFlickerScorer
{
    private const int BlockSamples = NoiseTracker.BlockSamples;

    private readonly LockedModel _model;
    private readonly Uncertainty[]? _uncertainty;
    private readonly OffsetMixture _mixture;
    private readonly LagGrid _lags;
    private readonly WhiteStream _stream;
    private readonly int[] _indices;
    private readonly EventTrains[] _trains;
    private readonly TargetScore[] _targets;
    private readonly OffsetChances[] _offsets;
    private readonly double[] _totals;
    private readonly (Vector256<float> Sample, float Weight)[] _samples = new (Vector256<float>, float)[BlockSamples];
    private readonly float[] _freshness;
    private readonly float[] _continuing;
    private readonly Vector256<float>[] _modes;
    private readonly float[] _terms;
    private readonly int _windowEnd;
    private readonly double _sampleRateHz;
    private int _scored;
    private int _predicted;
    private long _taken;
    private bool _hasScored;

    /// <param name="setup">What the model was made for.</param>
    /// <param name="model">The likeliest response.</param>
    /// <param name="mixture">Weighs the offsets, as it stands now.</param>
    /// <param name="uncertainty">For each target; null if the response is taken as known.</param>
    /// <param name="rhythms">For each target, the rhythm that may pass for it, if any.</param>
    /// <param name="targets">Those that it scores, in this order; by default all.</param>
    public LockedScorer(
        DecoderSetup setup, LockedModel model, OffsetMixture mixture, Uncertainty[]? uncertainty = null,
        RhythmPrior?[]? rhythms = null, int[]? targets = null)
    {
        (_model, _uncertainty, _mixture) = (model, uncertainty, new OffsetMixture(mixture.Reach));
        (_lags, _stream) = (new LagGrid(setup), new WhiteStream(setup));
        (_windowEnd, _sampleRateHz) = (setup.WindowEnd, setup.SampleRateHz);
        int longest = _windowEnd + mixture.Reach + LagGrid.Farthest(setup), rank = uncertainty?[0].Covariance.Rows ?? 0;
        float[] prior = [.. mixture.LogPriors.Select(point => Math.Max(MathF.Exp(point), OffsetChances.Least))];
        _indices = targets ?? [.. Enumerable.Range(0, setup.Targets)];
        _trains = [.. _indices.Select(target => new EventTrains(setup.Paradigm, target, _lags, longest))];
        _targets = [.. _indices.Select(target =>
            new TargetScore(mixture.Offsets, rank, _stream.Tracker, rhythms?[target] is { } prior ? new Rhythm(prior) : null))];
        _offsets = [.. _indices.Select(_ => new OffsetChances(prior))];
        _totals = new double[_indices.Length];
        _freshness = new float[BlockSamples + mixture.Offsets];
        _continuing = new float[_indices.Length];
        _modes = new Vector256<float>[(rank + Components.Count - 1) / Components.Count];
        _terms = new float[mixture.Offsets];
        Reset();
    }

    public void Reset() => Reset(0);

    public void Reset(int first)
    {
        (_scored, _taken, _hasScored) = (Math.Max(first, _lags.FirstEvidence), 0, false);
        _predicted = Math.Max(_scored - _model.LagSamples - _mixture.Reach, 0);
        _stream.Reset(_model.Filter, _model.UsualPower);
        Array.Clear(_totals);
        Array.Fill(_continuing, 1);
        for (int target = 0; target < _targets.Length; target++)
        {
            _trains[target].Reset(_model.Timing, _predicted);
            _targets[target].Reset(_uncertainty?[_indices[target]].Covariance ?? default);
            _offsets[target].Reset();
        }
    }

    public void Prepare(Epoch epoch, int samples) => Advance(epoch, samples);

    // It takes effect with the next samples, while each target's state is in the cache. What was prepared is part of the first step.
    public void Renew(ReadOnlySpan<double> continuing)
    {
        for (int target = 0; target < _targets.Length && _hasScored; target++)
        {
            _continuing[target] *= (float)continuing[target];
        }
    }

    public double LateSeconds(int target) => _mixture.OffsetAt(_offsets[target].Likeliest) / _sampleRateHz;

    public void Slide(int samples)
    {
        (_scored, _predicted) = (_scored - samples, Math.Max(_predicted - samples, 0));
        foreach (EventTrains trains in _trains)
        {
            trains.Reset(_model.Timing, _predicted);
        }
    }

    public void Score(Epoch epoch, int samples, Span<double> scores)
    {
        Advance(epoch, samples);
        _hasScored = true;
        for (int target = 0; target < _targets.Length; target++)
        {
            _targets[target].Take(_terms);
            scores[target] = _totals[target] += _offsets[target].Weigh(_mixture.Interpolate(_terms));
        }
    }

    /// <summary>For each of its targets, the log likelihood at each whole offset of an epoch from a sample on.</summary>
    public float[][] LogLikelihoods(Epoch epoch, int first)
    {
        Reset(first);
        Advance(epoch, epoch.Length);
        return [.. _targets.Select(target =>
        {
            target.Take(_terms);
            return _terms.ToArray();
        })];
    }

    private void Advance(Epoch epoch, int samples)
    {
        while (_scored < samples)
        {
            int into = (int)(_taken % BlockSamples);
            if (into == 0 && _model.TracksNoise)
            {
                FollowNoise(epoch);
            }

            Add(epoch, Math.Min(samples - _scored, BlockSamples - into));
        }
    }

    private void FollowNoise(Epoch epoch)
    {
        if (_taken == 0)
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

        int ahead = _mixture.Reach - _model.LagSamples, next = _predicted;
        for (int n = _predicted; n < _scored + count + ahead; n++)
        {
            _freshness[n - _predicted] = LagGrid.Freshness(epoch, n);
        }

        // One target takes all the samples before the next does, so that its state stays in the cache.
        for (int target = 0; target < _targets.Length; target++)
        {
            if (_continuing[target] < 1)
            {
                _offsets[target].Renew(_continuing[target], _terms);
                _targets[target].Renew(_continuing[target], _terms);
                _continuing[target] = 1;
            }

            next = _predicted;
            for (int i = 0; i < count; i++)
            {
                for (; next <= _scored + i + ahead; next++)
                {
                    _trains[target].Extend(epoch, _scored + i + 1, Math.Max(ahead, 0));
                    Predict(epoch, target, next, _freshness[next - _predicted]);
                }

                _targets[target].Add(_samples[i].Sample, _samples[i].Weight);
            }
        }

        _predicted = next;
        _scored += count;
        _taken += count;
    }

    private void Predict(Epoch epoch, int index, int n, float freshness)
    {
        int target = _indices[index], taps = _lags.Taps;
        EventTrains trains = _trains[index];
        Vector256<float> mean = trains.Convolve(
            n, _model.SteadyKernels.AsSpan(target * taps), _model.FadingKernels.AsSpan(target * taps), freshness);
        for (int group = 0; group < _modes.Length; group++)
        {
            ReadOnlySpan<Vector256<float>> kernels = _uncertainty![target].Kernels[group];
            _modes[group] = trains.Convolve(n, kernels, kernels[taps..], freshness);
        }

        mean += epoch.FlickeredSeconds == 0 && n < _windowEnd ? _model.Templates[(target * _windowEnd) + n] : default;
        _targets[index].Predict(mean, MemoryMarshal.Cast<Vector256<float>, float>(_modes));
    }
}
