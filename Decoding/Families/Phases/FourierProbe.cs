using System.Numerics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>
/// Σ s(t) cos 2πnft + i Σ s(t) sin 2πnft for each electrode and harmonic, with t counted from the flicker's phase zero. With this
/// sign, which is the paper's, a later response has a greater angle.
/// </summary>
internal sealed class FourierProbe(DecoderSetup setup)
{
    private readonly FilterBank _bank = new(setup, SubBands.None);
    private readonly Dense<float> _wave = new(2, setup.WindowSamples);
    private readonly Dense<double> _sums = new(2, setup.Channels.Count);
    private Window _window;

    /// <summary>The loaded window, centred and free of mains.</summary>
    public Dense<float> Signals { get; private set; }

    public void Load(Window window)
    {
        _bank.Load(_window = window);
        Signals = _bank.Filter(0);
    }

    /// <summary>Fills a row of electrodes for each of the group's harmonics.</summary>
    public void Measure(PhaseGroup group, Complex[][] spectrum)
    {
        (double frequencyHz, double cycles) = group.Carrier(_window);
        for (int harmonic = 0; harmonic < group.Multiples.Length; harmonic++)
        {
            double radiansPerCycle = Math.Tau * group.Multiples[harmonic];
            Complex point = Complex.FromPolarCoordinates(1, radiansPerCycle * cycles);
            Complex step = Complex.FromPolarCoordinates(1, radiansPerCycle * frequencyHz * _window.Epoch.PeriodSeconds);
            for (int sample = 0; sample < _window.Length; sample++, point *= step)
            {
                _wave[0, sample] = (float)point.Real;
                _wave[1, sample] = (float)point.Imaginary;
            }

            Products.Cross(_wave.ColumnRange(0, _window.Length), Signals, _sums);
            for (int electrode = 0; electrode < _sums.Columns; electrode++)
            {
                spectrum[harmonic][electrode] = new Complex(_sums[0, electrode], _sums[1, electrode]);
            }
        }
    }

    public Complex[][] NewSpectrum(PhaseGroup group) => [.. group.Multiples.Select(_ => new Complex[_sums.Columns])];
}
