using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.IntegralTransforms;
using MathNet.Numerics.Statistics;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Diagnosing;

/// <summary>The power of some seconds of signal at each frequency, summed over its rows.</summary>
internal sealed class LineSpectrum
{
    public const double LowestHz = 5;
    public const double HighestHz = 45;
    public const double StepHz = 0.05;

    // Above it, what the notches of the mains leave standing passes for lines.
    private const double HighestMultipleHz = 48.5;

    // A line is measured against what lies this near it.
    private const double NearHz = 2.5;

    // With fewer channels, whitening cancels less of an artefact, whose harmonics then pass for lines.
    private const double TrustedRows = 8;

    private readonly double _rows;
    private readonly double[] _power;
    private readonly double[] _around;

    public LineSpectrum(Dense<float> signal, double sampleRateHz)
    {
        var values = new Complex[BitOperations.RoundUpToPowerOf2((uint)Math.Max(signal.Columns, sampleRateHz / StepHz / 2))];
        var power = new double[values.Length / 2];
        for (int row = 0; row < signal.Rows; row++)
        {
            for (int n = 0; n < values.Length; n++)
            {
                values[n] = n < signal.Columns ? signal[row, n] : 0;
            }

            Fourier.Forward(values);
            for (int bin = 0; bin < power.Length; bin++)
            {
                power[bin] += (values[bin].Real * values[bin].Real) + (values[bin].Imaginary * values[bin].Imaginary);
            }
        }

        _power = [.. Enumerable.Range(0, (int)(Math.Min(HighestMultipleHz, sampleRateHz / 2 - 1) / StepHz))
            .Select(point => power[(int)Math.Round(point * StepHz * values.Length / sampleRateHz)])];

        // Rows that hold less than the others, or nothing, average less of the noise away.
        double[] energies =
            [.. Enumerable.Range(0, signal.Rows).Select(row => TensorPrimitives.SumOfSquares<float>(signal[row]))];
        _rows = Math.Max(Math.Pow(energies.Sum(), 2) / (energies.Sum(energy => energy * energy) + double.Epsilon), 1);
        int near = (int)(NearHz / StepHz);
        double medianOfMean = 1 - (1 / (3.0 * _rows));
        _around = [.. _power.Index().Chunk(near / 5).SelectMany(points => Enumerable.Repeat(
            _power.Take(Math.Max(points[0].Index - near, 0)..(points[^1].Index + near)).Median() / medianOfMean, points.Length))];
    }

    public static IEnumerable<double> Frequencies =>
        Enumerable.Range(0, (int)((HighestHz - LowestHz) / StepHz)).Select(point => LowestHz + (point * StepHz));

    /// <summary>The log odds for a line at a frequency against noise alone; zero outside the spectrum.</summary>
    /// <remarks>The power of white noise, summed over its rows, has a gamma distribution of that shape.</remarks>
    public double LineEvidence(double hz)
    {
        int point = (int)Math.Round(hz / StepHz);
        double height = point < _power.Length && _around[point] > 0 ? _power[point] / _around[point] : 1;
        return height > 1 ? _rows * (_rows / TrustedRows) * (height - 1 - Math.Log(height)) : 0;
    }

    /// <summary>The same for the response to a flicker, which unlike most rhythms also has a line at a multiple.</summary>
    public double FlickerEvidence(double hz) => Math.Min(LineEvidence(hz), LineEvidence(2 * hz) + LineEvidence(3 * hz));

    public double MeanPower(double fromHz, double toHz) =>
        _power.Take((int)(fromHz / StepHz)..(int)(toHz / StepHz)).DefaultIfEmpty().Average();
}
