using System.Numerics.Tensors;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>
/// Subtracts from each row its mean and its best fit by sinusoids of 50 and 60 Hz. Canonical correlation ignores amplitude, so
/// even the trace of mains that a notch leaves would count for a target with a harmonic nearby.
/// </summary>
internal sealed class MainsRemover(int channels, double sampleRateHz, int longest)
{
    private readonly Sinusoids _mains = new([[.. Harmonics.MainsHz.Where(hz => hz < sampleRateHz / 2)]], sampleRateHz, longest);
    private readonly Dense<float> _amounts = new(channels, 2 * Harmonics.MainsHz.Count);
    private readonly Dense<float> _fit = new(channels, longest);

    public void Remove(Dense<float> signals)
    {
        Dense<float> mains = _mains.Of(0, signals.Columns);
        Dense<float> amounts = _amounts.ColumnRange(0, mains.Rows), fit = _fit.ColumnRange(0, signals.Columns);
        signals.CentreRows();
        Products.Cross(signals, mains, amounts);
        Products.Multiply(amounts, mains, fit);
        for (int channel = 0; channel < channels; channel++)
        {
            TensorPrimitives.Subtract(signals[channel], fit[channel], signals[channel]);
        }
    }
}
