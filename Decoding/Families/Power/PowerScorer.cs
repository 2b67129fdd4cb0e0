using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Power;

/// <summary>
/// Friman's test statistic: the power at a target's harmonics over that of the noise there, as a mean over harmonics and
/// channels. The noise is whatever those harmonics leave.
/// </summary>
internal sealed class PowerScorer : WindowScorer
{
    private readonly double[][] _harmonicsHz;
    private readonly Combiner _combiner;
    private readonly NoiseSpectrum _spectrum;
    private readonly FilterBank _bank;
    private readonly Sinusoids _references;
    private readonly Dense<float> _amounts;
    private readonly Dense<float> _rest;
    private readonly Dense<float> _channelAmounts;
    private readonly Dense<float> _channelNoise;

    public PowerScorer(DecoderSetup setup, double[][] harmonicsHz, Combiner combiner, NoiseSpectrum spectrum)
        : base(setup)
    {
        _harmonicsHz = harmonicsHz;
        _combiner = combiner;
        _spectrum = spectrum;
        _bank = new FilterBank(setup, SubBands.None);
        _references = new Sinusoids(harmonicsHz, setup.SampleRateHz, setup.WindowSamples);
        _amounts = new(setup.Channels.Count, _references.GroupRows);
        _rest = new(setup.Channels.Count, setup.WindowSamples);
        _channelAmounts = new(1, _references.GroupRows);
        _channelNoise = new(1, setup.WindowSamples);
    }

    protected override void Score(Window window, Span<double> scores)
    {
        _bank.Load(window);
        Dense<float> signals = _bank.Filter(0), rest = _rest.ColumnRange(0, window.Length);
        for (int target = 0; target < scores.Length; target++)
        {
            Dense<float> reference = _references.Of(target, window.Length);
            Products.Cross(signals, reference, _amounts);
            Products.Multiply(_amounts, reference, rest);
            for (int electrode = 0; electrode < rest.Rows; electrode++)
            {
                TensorPrimitives.Subtract(signals[electrode], rest[electrode], rest[electrode]);
            }

            scores[target] =
                MeanRatio(_combiner.Weights(signals, rest, 2 * _harmonicsHz[target].Length), rest, _harmonicsHz[target]);
        }
    }

    private double MeanRatio(Dense<float> weights, Dense<float> rest, double[] harmonicsHz)
    {
        Dense<float> noise = _channelNoise.ColumnRange(0, rest.Columns);
        double sum = 0;
        int terms = 0;
        for (int channel = 0; channel < weights.Rows; channel++)
        {
            Products.Multiply(weights.RowRange(channel, 1), _amounts, _channelAmounts);
            Products.Multiply(weights.RowRange(channel, 1), rest, noise);
            _spectrum.Fit(noise[0]);
            for (int harmonic = 0; harmonic < harmonicsHz.Length; harmonic++)
            {
                if (_spectrum.At(harmonicsHz[harmonic]) is > 0 and var expected)
                {
                    sum += TensorPrimitives.SumOfSquares(_channelAmounts[0].Slice(2 * harmonic, 2)) / (2 * expected);
                    terms++;
                }
            }
        }

        return terms > 0 ? sum / terms : 0;
    }
}
