using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Noise;

/// <summary>
/// Follows how the whitened components vary together, and whitens them once more. An electrode that has just turned noisy then
/// costs one direction, where a weight for the whole sample would discard them all. It allocates nothing.
/// </summary>
internal sealed class NoiseTracker(double sampleRateHz)
{
    /// <summary>It is to be refreshed after so many samples.</summary>
    public const int BlockSamples = 16;

    private readonly float _step = (float)(1 / (Tuning.TrackSeconds * sampleRateHz));
    private readonly Vector256<float>[] _scatter = new Vector256<float>[Components.Count];
    private readonly Vector256<float>[] _columns = new Vector256<float>[Components.Count];
    private readonly Dense<double> _factor = new(Components.Count, Components.Count);
    private readonly Dense<double> _inverse = new(Components.Count, Components.Count);
    private float _filled;
    private bool _isIdle;

    public void Reset()
    {
        Array.Clear(_scatter);
        _filled = 0;
        _isIdle = true;
    }

    public void Add(Vector256<float> sample)
    {
        _filled += _step * (1 - _filled);
        for (int component = 0; component < _scatter.Length; component++)
        {
            _scatter[component] += ((sample * sample[component]) - _scatter[component]) * _step;
        }
    }

    /// <summary>Brings <see cref="Apply"/> up to date, given the usual power of one component.</summary>
    public void Refresh(float usual)
    {
        _isIdle = false;

        // In reverse order, so that the strongest component has the noise of all the others taken from it.
        const int Last = Components.Count - 1;
        for (int row = 0; row <= Last; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                _factor[row, column] = (Tuning.TrackShare * _scatter[Last - row][Last - column] / usual)
                    + (row == column ? 1 - (Tuning.TrackShare * _filled) : 0);
            }
        }

        Cholesky.Factor(_factor);
        _inverse.SetIdentity();
        Cholesky.SolveLower(_factor, _inverse);
        Span<float> values = stackalloc float[Components.Count];
        for (int column = 0; column <= Last; column++)
        {
            for (int row = 0; row <= Last; row++)
            {
                values[row] = (float)_inverse[Last - row, Last - column];
            }

            _columns[column] = Vector256.Create<float>(values);
        }
    }

    public Vector256<float> Apply(Vector256<float> components) => _isIdle ? components : Mix(components);

    private Vector256<float> Mix(Vector256<float> components)
    {
        Span<float> values = stackalloc float[Components.Count];
        components.CopyTo(values);
        return Components.Dot(_columns, values);
    }
}
