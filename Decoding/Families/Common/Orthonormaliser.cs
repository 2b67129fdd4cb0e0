using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>Mixes rows into orthonormal ones. A row that is flat, or a mixture of earlier ones, becomes zero.</summary>
/// <param name="rows">How many rows it takes.</param>
internal sealed class Orthonormaliser(int rows)
{
    private readonly Dense<double> _factor = new(rows, rows);
    private readonly Dense<double> _inverse = new(rows, rows);
    private readonly Dense<float> _mixture = new(rows, rows);

    /// <summary>The Cholesky factor of the Gram matrix of the rows that were last given.</summary>
    public Dense<double> Factor => _factor;

    public void Apply(Dense<float> signals, Dense<float> white)
    {
        Products.Gram(signals, _factor);
        Cholesky.Factor(_factor, Cholesky.FloatTolerance);
        _inverse.SetIdentity();
        Cholesky.SolveLower(_factor, _inverse);
        _inverse.ConvertTo(_mixture);
        Products.Multiply(_mixture, signals, white);
    }
}
