using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>What the noise has lately been like, and the whitener that follows from it.</summary>
internal sealed class NoiseMemory
{
    private readonly DecoderSetup _setup;
    private LaggedCovariance _covariance;
    private Whitener _fitted;
    private (Whitener Filter, float Power)? _borrowed;
    private bool _provisional;

    public NoiseMemory(DecoderSetup setup)
    {
        int order = Whitener.OrderFor(setup), size = (order + 1) * setup.Channels.Count;
        _setup = setup;
        _covariance = new(new Dense<double>(size, size), order, 0);
        _fitted = new(new Dense<float>(setup.Channels.Count, size), order);
    }

    public Whitener Whitener => _borrowed?.Filter ?? _fitted;

    /// <summary>Whether the whitener is a stored model's, whose outputs are not those of the one that will replace it.</summary>
    public bool IsBorrowed => _borrowed is not null;

    /// <summary>Whether it rests on trials that were learnt from.</summary>
    public bool IsKnown => IsBorrowed || (_covariance.Samples > 0 && !_provisional);

    /// <summary>How much signal it rests on.</summary>
    public double Seconds => _covariance.Samples / _setup.SampleRateHz;

    /// <summary>The usual power of a filter's output.</summary>
    public float PowerOf(Whitener filter)
    {
        if (_borrowed is { } borrowed)
        {
            return borrowed.Power;
        }

        var taps = new Dense<double>(filter.Taps.Rows, filter.Taps.Columns);
        var through = new Dense<double>(taps.Rows, taps.Columns);
        filter.Taps.ConvertTo(taps);
        Products.Cross(taps, _covariance.Values, through);
        return TensorPrimitives.Dot<double>(taps.Values, through.Values) is > 0 and var power ? (float)power : 1;
    }

    /// <summary>An epoch from its first sample that counts, with less weight where it is louder than usual.</summary>
    public WeightedTrial Weigh(Epoch epoch, int first)
    {
        WeightedTrial trial = WeightedTrial.Cut(_setup, epoch, null, epoch.Length, first);
        trial.Through(Whitener).Weigh(_setup, PowerOf(Whitener));
        return trial;
    }

    /// <summary>Learns from trials from which the response has been taken, and lets as much of the past fade.</summary>
    public void Add(IReadOnlyList<WeightedTrial> residuals)
    {
        // Weights are relative to each trial's own level, or a room that has grown louder would never be learnt.
        double scale = 1;
        if (residuals is [var only] && _covariance.Samples > 0)
        {
            float[] weights = [.. only.Weights.Where(weight => weight > 0).Order()];
            double usual = weights.Length > 0 ? Math.Min(weights[weights.Length / 2], 1) : 1;
            residuals = [only.Times(1 / usual)];
            scale = _provisional ? 1 : Math.Min(usual * Tuning.LoudestNoise, 1);
        }

        LaggedCovariance added = LaggedCovariance.Of(residuals, _covariance.Order);
        if (added.Samples > _covariance.Order)
        {
            double left = _provisional ? 0 : Math.Pow(0.5, added.Samples / _setup.SampleRateHz / Tuning.NoiseHalfLifeSeconds);
            _provisional = false;
            Use((_covariance with { Samples = _covariance.Samples * left }).Absorb(added, scale));
        }
    }

    /// <summary>Uses a model's filter until it has enough noise to fit as good a one.</summary>
    public void Borrow(Vector256<float>[] filter, float usualPower)
    {
        var taps = new Dense<float>(_fitted.Taps.Rows, _fitted.Taps.Columns);
        Components.ToRows(filter, Math.Min(taps.Rows, Components.Count)).CopyTo(taps);
        _borrowed = (_fitted with { Taps = taps }, usualPower);
    }

    /// <summary>Lets the next trials replace what it knows.</summary>
    public void MakeProvisional() => _provisional = true;

    /// <summary>Takes over another's noise, at a weight that a few trials outdo.</summary>
    public void StartFrom(NoiseMemory other)
    {
        _provisional = other._provisional;
        double samples = Math.Min(other._covariance.Samples, _setup.SamplesIn(Tuning.DoubtedNoiseSeconds));
        Use(new(other._covariance.Values.Clone(), _covariance.Order, samples));
    }

    /// <summary>Adds another's noise, at the weight of at most so many seconds.</summary>
    public void Take(NoiseMemory other, double seconds) => Use(_covariance.Absorb(
        other._covariance with { Samples = Math.Min(other._covariance.Samples, _setup.SamplesIn(seconds)) }, 1));

    public void Save(Parameters parameters) => parameters
        .Set("belief-noise", [.. _covariance.Values.Values.ToArray().Select(value => (float)value)])
        .Set("belief-noise-samples", (float)_covariance.Samples);

    public void Load(Parameters parameters)
    {
        Span<double> values = _covariance.Values.Values;
        TensorPrimitives.ConvertTruncating<float, double>(parameters.GetFinite("belief-noise", values.Length), values);
        Use(_covariance with { Samples = parameters.GetFinite("belief-noise-samples", 1)[0] });
    }

    private void Use(LaggedCovariance covariance)
    {
        _covariance = covariance;
        _fitted = Whitener.Fit(covariance);
        _borrowed = Seconds < Tuning.BorrowedNoiseSeconds ? _borrowed : null;
    }
}
