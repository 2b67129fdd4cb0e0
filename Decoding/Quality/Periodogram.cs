using System.Numerics;
using MathNet.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace PhaseBci.Decoding.Quality;

/// <summary>The power spectrum of a stretch of samples, under a Hann window and without its offset and drift.</summary>
/// <param name="length">The number of samples.</param>
/// <param name="sampleRateHz">Their rate.</param>
[Experimental("PHASEBCI")]
public sealed class Periodogram(int length, double sampleRateHz)
{
    private const double HighestHz = 125;

    // Only low frequencies are wanted, so a signal that is fast enough is averaged in runs before the transform.
    private const int FewPoints = 1024;

    private readonly double[] _window = Window.HannPeriodic(Points(length, sampleRateHz));
    private readonly Complex[] _values = new Complex[Points(length, sampleRateHz)];

    public double StepHz => sampleRateHz / length;

    public int Bins => Math.Min(_values.Length / 2, (int)(HighestHz / StepHz) + 1);

    /// <summary>Gives the density in squared units a hertz.</summary>
    public void Compute(ReadOnlySpan<float> samples, Span<float> power)
    {
        int points = _values.Length;
        int run = length / _values.Length;
        double middle = (points - 1) / 2.0;
        double mean = 0;
        double slope = 0;
        for (int point = 0; point < points; point++)
        {
            double value = 0;
            foreach (float sample in samples.Slice(point * run, run))
            {
                value += sample;
            }

            _values[point] = value /= run;
            mean += value / points;
            slope += value * (point - middle) * 12 / (points * ((points * points) - 1.0));
        }

        for (int point = 0; point < points; point++)
        {
            _values[point] = _window[point] * (_values[point].Real - mean - (slope * (point - middle)));
        }

        Fourier.Forward(_values, FourierOptions.NoScaling);

        // The window's mean square is 3/8, and the negative frequencies hold the other half.
        double scale = 2 / (0.375 * points * points * StepHz);
        for (int bin = 0; bin < power.Length; bin++)
        {
            double droop = Trig.Sinc((double)bin / points) / Trig.Sinc((double)bin / length);
            power[bin] = (float)(scale * _values[bin].MagnitudeSquared() / (droop * droop));
        }
    }

    /// <summary>The root mean square of what lies in a band.</summary>
    public double Rms(ReadOnlySpan<float> power, double fromHz, double toHz)
    {
        double sum = 0;
        for (int bin = (int)Math.Ceiling(fromHz / StepHz); bin < power.Length && bin * StepHz <= toHz; bin++)
        {
            sum += power[bin];
        }

        return Math.Sqrt(sum * StepHz);
    }

    private static int Points(int length, double sampleRateHz) =>
        length % FewPoints == 0 && FewPoints * sampleRateHz / length > 2 * HighestHz ? FewPoints : length;
}
