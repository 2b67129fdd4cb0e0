using System.Numerics;
using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Response.Noise;

namespace PhaseBci.Decoding.Families.Response.Free;

/// <summary>
/// Each mode of each line is an oscillation of unknown amplitude and phase, which drift. A Kalman filter follows it, and how well
/// that foresees each sample is the target's log likelihood against looking at nothing, summed over all phases.
/// </summary>
internal sealed class FreeScorer(DecoderSetup setup, FreeModel model) : IScorer
{
    private readonly Line[] _lines = Line.AllOf(setup);
    private readonly WhiteStream _stream = new(setup);
    private readonly Oscillation[] _oscillations = new Oscillation[model.Strengths.Length];
    private readonly double[] _scores = new double[setup.Targets];
    private readonly double _persistence = Math.Exp(-1 / (Tuning.CoherenceSeconds * setup.SampleRateHz));
    private readonly int _first = FirstEvidence(setup);
    private int _scored;

    public static int FirstEvidence(DecoderSetup setup) => Math.Max(setup.WindowStart, Whitener.OrderFor(setup));

    public void Reset()
    {
        _stream.Reset(model.Filter, model.UsualPower);
        Array.Clear(_scores);
        _scored = 0;
    }

    public void Score(Epoch epoch, int samples, Span<double> scores)
    {
        if (_scored == 0)
        {
            Begin(epoch);
        }

        for (; _scored < samples; _scored++)
        {
            var (sample, weight) = _stream.Next(epoch, _scored);
            for (int mode = 0; mode < _oscillations.Length; mode++)
            {
                var seen = new Complex(
                    Vector256.Dot(sample, model.Modes[2 * mode]), Vector256.Dot(sample, model.Modes[(2 * mode) + 1]));
                _scores[_lines[mode * _lines.Length / _oscillations.Length].Target] += _oscillations[mode].Update(seen, weight);
            }
        }

        _scores.CopyTo(scores);
    }

    private void Begin(Epoch epoch)
    {
        for (int mode = 0; mode < _oscillations.Length; mode++)
        {
            double radians = Math.Tau * _lines[mode * _lines.Length / _oscillations.Length].FrequencyHz * epoch.PeriodSeconds;
            _oscillations[mode] = new Oscillation(radians, _persistence, model.Strengths[mode]);
        }

        _scored = _first;
    }

    private struct Oscillation(double radiansPerSample, double persistence, double strength)
    {
        private readonly Complex _turn = Complex.FromPolarCoordinates(persistence, radiansPerSample);
        private readonly double _renewal = (1 - (persistence * persistence)) * strength;
        private Complex _mean;
        private double _variance = strength;

        /// <summary>Moves on by one sample, and gives the evidence in it.</summary>
        public double Update(Complex seen, double weight)
        {
            _mean *= _turn;
            _variance = (persistence * persistence * _variance) + _renewal;
            Complex error = seen - _mean;
            double spread = 1 + (_variance * weight);
            _variance /= spread;
            _mean += error * (_variance * weight);
            return (weight * (Power(seen) - (Power(error) / spread))) - Math.Log(spread);
        }

        private static double Power(Complex value) => (value.Real * value.Real) + (value.Imaginary * value.Imaginary);
    }
}
