using System.Numerics.Tensors;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Models;

/// <summary>
/// Makes an epoch look as it would have in calibration: the model's channels, in its unit. A channel that has gone bad is
/// predicted from the others, because a spatial filter relies on it to cancel their noise, and zeros would not.
/// </summary>
internal sealed class Conditioner
{
    private const float NoisyRatio = 8;
    private const float SilentRatio = 0.04f;
    private const float WildLevels = 3000;
    private const double Ridge = 0.01;

    private readonly Montage _montage;
    private readonly int[] _sources;
    private readonly float _usualLevel;
    private readonly bool[] _bad;
    private readonly float[] _ratios;
    private readonly float[] _sample;
    private readonly Dense<double> _factor;
    private readonly Dense<double> _weights;
    private float _scale;
    private float _wild;
    private int? _next;

    /// <param name="montage">What the model expects.</param>
    /// <param name="sources">The cut epoch's channel for each of the montage's.</param>
    public Conditioner(Montage montage, int[] sources)
    {
        int channels = sources.Length;
        _montage = montage;
        _sources = sources;
        _usualLevel = montage.IsCalibrated ? ChannelSurvey.MedianOfPositive(montage.Levels) : TrialSet.UsualLevel;
        _bad = new bool[channels];
        _ratios = new float[channels];
        _sample = new float[channels];
        _factor = new Dense<double>(channels, channels);
        _weights = new Dense<double>(channels, channels);
    }

    public void Reset()
    {
        _next = null;
        _scale = 0;
    }

    public Epoch Whole(Epoch cut, int samples)
    {
        var epoch = new Epoch(_sources.Length, cut.LeadSamples, Math.Min(samples, cut.Length), 1 / cut.PeriodSeconds);
        Reset();
        Extend(cut, epoch, epoch.Capacity);
        return epoch;
    }

    /// <summary>Brings <paramref name="epoch"/> up to a length that <paramref name="cut"/> has reached.</summary>
    public void Extend(Epoch cut, Epoch epoch, int length)
    {
        if (_next is null)
        {
            epoch.FrameList.Clear();
        }

        epoch.FirstSampleSeconds = cut.FirstSampleSeconds;
        epoch.PeriodSeconds = cut.PeriodSeconds;
        epoch.FlickeredSeconds = cut.FlickeredSeconds;
        while (epoch.FrameList.Count < cut.FrameList.Count)
        {
            epoch.FrameList.Add(cut.FrameList[epoch.FrameList.Count]);
        }

        epoch.Length = length;
        int first = _next ?? -cut.LeadSamples;
        if (!TryScale(cut, epoch, first, epoch.Length - first))
        {
            for (int sample = first; sample < epoch.Length; sample++)
            {
                epoch.Set(sample, _sample, rejected: cut.Rejected(sample, 1)[0] || !Mend(cut, sample));
            }
        }

        _next = epoch.Length;
    }

    /// <summary>Whole rows at once, in the usual case that there is nothing to mend.</summary>
    private bool TryScale(Epoch cut, Epoch epoch, int first, int count)
    {
        if (count <= 0 || cut.Rejected(first, count).Contains(true) || epoch.Rejected(first, count).Contains(true))
        {
            return false;
        }

        if (_scale == 0)
        {
            Plan(cut.Survey);
        }

        for (int channel = 0; channel < _sources.Length; channel++)
        {
            Span<float> scaled = epoch.Row(channel).Slice(epoch.LeadSamples + first, count);
            TensorPrimitives.Multiply(cut.Samples(_sources[channel], first, count), _scale, scaled);
            if (_bad[channel] || !(Math.Abs(TensorPrimitives.MaxMagnitude<float>(scaled)) < _wild))
            {
                return false;
            }
        }

        return true;
    }

    private bool Mend(Epoch cut, int sample)
    {
        if (_scale == 0)
        {
            Plan(cut.Survey);
        }

        bool usable = _wild > 0;
        for (int channel = 0; channel < _sample.Length; channel++)
        {
            _sample[channel] = _bad[channel] ? 0 : _scale * cut.Row(_sources[channel])[cut.LeadSamples + sample];
            usable &= Math.Abs(_sample[channel]) < _wild;
        }

        for (int channel = 0; channel < _sample.Length; channel++)
        {
            double predicted = 0;
            for (int other = 0; _bad[channel] && other < _sample.Length; other++)
            {
                predicted += _weights[channel, other] * _sample[other];
            }

            _sample[channel] += (float)predicted;
        }

        return usable;
    }

    private void Plan(ChannelSurvey survey)
    {
        bool calibrated = _montage.IsCalibrated;
        for (int channel = 0; channel < _bad.Length; channel++)
        {
            _ratios[channel] = survey.Levels[_sources[channel]] / (calibrated ? _montage.Levels[channel] : _usualLevel);
        }

        float typical = ChannelSurvey.MedianOfPositive(_ratios, _sample);
        for (int channel = 0; channel < _bad.Length; channel++)
        {
            float ratio = _ratios[channel];
            _bad[channel] = ratio == 0 || (calibrated && (ratio > NoisyRatio * typical || ratio < SilentRatio * typical));
            if (Array.IndexOf(_sources, survey.Originals[_sources[channel]]) is >= 0 and int original)
            {
                // Nothing says which of the two is the true one, and only a calibrated decoder minds.
                _bad[channel] = true;
                _bad[original] |= calibrated;
            }
        }

        int good = _bad.AsSpan().Count(false);
        bool enough = good > 0 && (!calibrated || 2 * good >= _bad.Length);
        _scale = ChannelSurvey.UnitFactor(typical, 1);
        _wild = enough ? WildLevels * _usualLevel * typical * _scale : 0;
        if (calibrated && good < _bad.Length)
        {
            Regress();
        }
    }

    /// <summary>Finds the least-squares weights of the good channels for each bad one.</summary>
    private void Regress()
    {
        int channels = _bad.Length;
        for (int row = 0; row < channels; row++)
        {
            for (int column = 0; column < channels; column++)
            {
                double covariance = _bad[column] ? 0 : _montage.Covariance[(row * channels) + column];
                _factor[row, column] = (_bad[row] ? 0 : covariance) + (row == column ? Ridge : 0);
                _weights[row, column] = covariance;
            }
        }

        Cholesky.Factor(_factor);
        for (int row = 0; row < channels; row++)
        {
            Cholesky.Solve(_factor, _weights[row]);
            for (int column = 0; column < channels; column++)
            {
                _weights[row, column] *= _montage.Levels[row] / _montage.Levels[column];
            }
        }
    }
}
