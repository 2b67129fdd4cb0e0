namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>
/// Follows the power of whitened EEG and weighs each sample by its inverse, as a noise with heavy tails asks for. A blink or a
/// clenched jaw then adds next to no evidence, and a quiet moment adds more.
/// </summary>
internal struct NoiseGauge(double sampleRateHz)
{
    private readonly double _step = 1 / (Tuning.GaugeSeconds * sampleRateHz);
    private double _power = 1;

    /// <summary>The weight of the next sample, about one, given its power as a multiple of the usual.</summary>
    public float Weigh(double power)
    {
        _power += _step * (Math.Min(power, Tuning.SpikeRatio * Math.Max(_power, 1)) - _power);
        double present = Math.Max(_power, power / Tuning.SpikeRatio);
        return (float)(1 / (Tuning.GaugeUsualShare + ((1 - Tuning.GaugeUsualShare) * present)));
    }
}
