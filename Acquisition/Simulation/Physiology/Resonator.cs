namespace PhaseBci.Acquisition.Simulation.Physiology;

/// <summary>A neural population that rings: its impulse response is a damped sine, and its gain at resonance about one.</summary>
internal sealed class Resonator(double frequencyHz, double halfWidthHz, double periodSeconds)
{
    private readonly double _cosine =
        Math.Exp(-Math.Tau * halfWidthHz * periodSeconds) * Math.Cos(Math.Tau * frequencyHz * periodSeconds);
    private readonly double _sine =
        Math.Exp(-Math.Tau * halfWidthHz * periodSeconds) * Math.Sin(Math.Tau * frequencyHz * periodSeconds);
    private readonly double _gain = 2 * Math.Tau * halfWidthHz * periodSeconds;
    private double _real;
    private double _imaginary;

    /// <summary>The size of white input that makes an output of unit variance.</summary>
    public double WhiteInput => Math.Sqrt(2 / _gain);

    public double Next(double input)
    {
        // Keeps a long silence from decaying into denormal numbers, which are slow.
        const double Floor = 1e-20;
        double real = (_cosine * _real) - (_sine * _imaginary) + (_gain * input) + Floor;
        _imaginary = (_sine * _real) + (_cosine * _imaginary);
        _real = real;
        return _imaginary;
    }
}
