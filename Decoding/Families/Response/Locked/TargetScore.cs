using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// One target's log likelihood against looking at nothing, for each offset by which the response may be early or late. Where the
/// response is uncertain, a Kalman filter finds how this trial's differs from the likeliest, which makes the sum a marginal
/// likelihood. Its gains depend on the light alone, so all offsets share them. Each update of its state waits for the next
/// sample, when one pass over that state can make it and use it.
/// </summary>
internal sealed class TargetScore(int offsets, int rank, NoiseTracker tracker, Rhythm? rhythm)
{
    // A ring of the last predictions: one is made for each sample, and each offset uses it once.
    private readonly Prediction[] _predictions = new Prediction[offsets + 1];
    private readonly Dense<float> _modes = new(offsets + 1, rank);
    private readonly Dense<Vector256<float>> _gains = new(offsets + 1, rank);
    private readonly Dense<Vector256<float>> _covariance = new(rank, rank);
    private readonly Dense<Vector256<float>> _deviations = new(offsets, rank);
    private readonly Vector256<float>[] _spread = new Vector256<float>[rank];
    private readonly Vector256<float>[] _lastSpread = new Vector256<float>[rank];
    private readonly Vector256<float>[] _lastGain = new Vector256<float>[rank];
    private readonly Vector256<float>[] _lastErrors = new Vector256<float>[offsets];
    private readonly Vector256<float>[] _sums = new Vector256<float>[offsets];
    private Dense<Vector256<float>> _priorCovariance;
    private float _rhythmSum;
    private int _newest;

    public void Reset(Dense<Vector256<float>> covariance)
    {
        Array.Fill(_predictions, new Prediction(default, default, Vector256<float>.One, default));
        Array.Clear(_sums);
        Array.Clear(_lastErrors);
        Array.Clear(_lastGain);
        _modes.Clear();
        _gains.Clear();
        _deviations.Clear();
        covariance.CopyTo(_covariance);
        (_priorCovariance, _rhythmSum) = (covariance, 0);
        rhythm?.Reset();
    }

    /// <summary>Mixes what it has found of this look's response with what is expected of a new look's.</summary>
    /// <param name="continuing">The chance that the look goes on.</param>
    /// <param name="continuingAt">The same, given each offset.</param>
    public void Renew(float continuing, ReadOnlySpan<float> continuingAt)
    {
        rhythm?.Renew(continuing);
        for (int offset = 0; offset < offsets && rank > 0; offset++)
        {
            // Below this it has nothing left to give, and subnormal numbers are slow.
            float kept = continuingAt[offset] > 1e-3f ? continuingAt[offset] : 0;
            _lastErrors[offset] *= kept;
            foreach (ref Vector256<float> deviation in _deviations[offset])
            {
                deviation *= kept;
            }
        }

        for (int mode = 0; mode < rank; mode++)
        {
            Span<Vector256<float>> row = _covariance[mode], prior = _priorCovariance[mode];
            _lastGain[mode] *= continuing;
            for (int other = 0; other < row.Length; other++)
            {
                row[other] = prior[other] + ((row[other] - prior[other]) * continuing);
            }
        }
    }

    /// <summary>Takes the next prediction, and what each mode would add to it.</summary>
    public void Predict(Vector256<float> mean, ReadOnlySpan<float> modes)
    {
        _newest = _newest == 0 ? offsets : _newest - 1;
        if (rank == 0)
        {
            _predictions[_newest] = new Prediction(mean, tracker.Apply(mean), Vector256<float>.One, default);
            return;
        }

        modes[..rank].CopyTo(_modes[_newest]);
        for (int mode = 0; mode < rank; mode++)
        {
            _spread[mode] = Components.AddThenDot(_covariance[mode], _lastGain[mode], _lastSpread, modes);
        }

        Vector256<float> variance = Vector256.Max(Components.Dot(_spread, modes), default) + Vector256<float>.One;
        Vector256<float> precision = Vector256<float>.One / variance;
        _predictions[_newest] = new Prediction(mean, tracker.Apply(mean), precision, Vector256.Log(variance));
        for (int mode = 0; mode < rank; mode++)
        {
            _gains[_newest, mode] = _spread[mode] * precision;
            _lastGain[mode] = -_gains[_newest, mode];
            _lastSpread[mode] = _spread[mode];
        }
    }

    /// <summary>Follows a change of the tracker, through which samples and predictions must pass alike.</summary>
    public void Retrack()
    {
        foreach (ref Prediction prediction in _predictions.AsSpan())
        {
            prediction = prediction with { Mean = tracker.Apply(prediction.Untracked) };
        }
    }

    /// <summary>Takes a whitened sample, which the earliest offset explains by the newest prediction.</summary>
    public void Add(Vector256<float> sample, float weight)
    {
        Vector256<float> middle = rank == 0 ? AddKnown(sample, weight) : AddUncertain(sample, weight);
        _rhythmSum += rhythm?.Correction(sample, middle, weight) ?? 0;
    }

    /// <summary>The log likelihood at each offset, the earliest response first, of the samples since the last call.</summary>
    public void Take(Span<float> logLikelihoods)
    {
        for (int offset = 0; offset < _sums.Length; offset++)
        {
            logLikelihoods[offset] = Vector256.Sum(_sums[offset]) + _rhythmSum;
            _sums[offset] = default;
        }

        _rhythmSum = 0;
    }

    // Both give what the prediction at the middle offset leaves of the sample.
    private Vector256<float> AddKnown(Vector256<float> sample, float weight)
    {
        Vector256<float>[] sums = _sums;
        Vector256<float> weighted = sample * weight, half = Vector256.Create(-weight / 2);
        for (int offset = 0, at = _newest; offset < sums.Length; offset++, at = Older(at))
        {
            Vector256<float> mean = _predictions[at].Mean;
            sums[offset] = Vector256.MultiplyAddEstimate(mean, Vector256.MultiplyAddEstimate(mean, half, weighted), sums[offset]);
        }

        return rhythm is null ? default : sample - _predictions[(_newest + (offsets / 2)) % _predictions.Length].Mean;
    }

    private Vector256<float> AddUncertain(Vector256<float> sample, float weight)
    {
        Vector256<float> power = sample * sample, middle = default;
        float half = weight / 2, step = Math.Min(weight, 1);
        for (int offset = 0, at = _newest; offset < _sums.Length; offset++, at = Older(at))
        {
            ref readonly Prediction prediction = ref _predictions[at];
            Vector256<float> error = sample - prediction.Mean
                - Components.AddThenDot(_deviations[offset], _lastErrors[offset], _gains[Older(at)], _modes[at]);
            _lastErrors[offset] = error * step;
            _sums[offset] += (power - (error * error * prediction.Precision) - prediction.LogVariance) * half;
            middle = offset == offsets / 2 ? error : middle;
        }

        return middle;
    }

    private int Older(int at) => at == offsets ? 0 : at + 1;

    private readonly record struct Prediction(
        Vector256<float> Untracked, Vector256<float> Mean, Vector256<float> Precision, Vector256<float> LogVariance);
}
