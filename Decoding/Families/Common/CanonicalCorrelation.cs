using System.Numerics.Tensors;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>
/// The first canonical correlation between two sets of centred, orthonormal rows, which is the largest singular value of X Yᵀ.
/// </summary>
/// <param name="xRows">The size of the first set.</param>
/// <param name="yRows">The size of the second, whose cube the time grows with.</param>
internal sealed class CanonicalCorrelation(int xRows, int yRows)
{
    private readonly Dense<double> _cross = new(yRows, xRows);
    private readonly Dense<double> _gram = new(yRows, yRows);
    private readonly Dense<double> _scratch = new(yRows, yRows);
    private readonly Dense<double> _yWeights = new(1, yRows);

    /// <summary>The square of the correlation.</summary>
    public double Squared(Dense<float> x, Dense<float> y)
    {
        Products.Cross(y, x, _cross);
        Products.Gram(_cross, _gram);
        return SymmetricEigen.Largest(_gram);
    }

    /// <summary>The square of the correlation, and the weights of the rows of X that reach it, of no particular length.</summary>
    public double Squared(Dense<float> x, Dense<float> y, Span<double> xWeights)
    {
        Products.Cross(y, x, _cross);
        Products.Gram(_cross, _gram);
        double squared = SymmetricEigen.Leading(_gram, _scratch, _yWeights[0]);
        xWeights.Clear();
        for (int row = 0; row < yRows; row++)
        {
            TensorPrimitives.MultiplyAdd(_cross[row], _yWeights[0, row], xWeights, xWeights);
        }

        return squared;
    }
}
