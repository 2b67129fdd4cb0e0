using System.Numerics.Tensors;

namespace PhaseBci.Decoding.Numerics;

/// <summary>
/// Eigenvalues and eigenvectors of a symmetric matrix without allocation: Householder reflections make it tridiagonal, and QR
/// steps with Wilkinson's shift make that diagonal (Golub and Van Loan, Matrix Computations, section 8.3).
/// </summary>
internal static class SymmetricEigen
{
    private const double Precision = 1e-15;
    private const double InverseIterationShift = 1e-9;
    private const int MostStepsPerValue = 40;

    /// <summary>
    /// The eigenvalues, largest first, and their unit eigenvectors as rows. It overwrites <paramref name="a"/>.
    /// </summary>
    public static void Decompose(Dense<double> a, Span<double> values, Dense<double> vectors)
    {
        vectors.SetIdentity();
        Diagonalise(a, values[..a.Rows], vectors);
        for (int i = 0; i < a.Rows - 1; i++)
        {
            int largest = i + TensorPrimitives.IndexOfMax<double>(values[i..a.Rows]);
            (values[i], values[largest]) = (values[largest], values[i]);
            for (int k = 0; k < a.Rows; k++)
            {
                (vectors[i, k], vectors[largest, k]) = (vectors[largest, k], vectors[i, k]);
            }
        }
    }

    /// <summary>The largest eigenvalue alone, which is several times faster. It overwrites <paramref name="a"/>.</summary>
    public static double Largest(Dense<double> a)
    {
        Span<double> values = stackalloc double[a.Rows];
        Diagonalise(a, values, default);
        return a.Rows == 0 ? 0 : TensorPrimitives.Max<double>(values);
    }

    /// <summary>The largest eigenvalue of a Gram matrix, which is kept, and its unit eigenvector, by inverse iteration.</summary>
    public static double Leading(Dense<double> a, Dense<double> scratch, Span<double> vector)
    {
        a.CopyTo(scratch);
        double largest = Largest(scratch);
        if (!(largest > 0))
        {
            vector.Clear();
            return 0;
        }

        for (int i = 0; i < a.Rows; i++)
        {
            TensorPrimitives.Divide(a[i], -largest, scratch[i]);
            scratch[i, i] += 1 + InverseIterationShift;

            // Any start will do that is unlikely to be at right angles to the answer.
            vector[i] = Math.Sqrt(i + 2);
        }

        Cholesky.Factor(scratch);
        Cholesky.Solve(scratch, vector);
        Cholesky.Solve(scratch, vector);
        TensorPrimitives.Divide(vector, TensorPrimitives.Norm<double>(vector), vector);
        return largest;
    }

    /// <summary>
    /// Solves A w = λ B w, given the Cholesky factor of B: the directions that maximise wᵀAw / wᵀBw, as rows, best first, with
    /// wᵀBw = 1. It overwrites <paramref name="a"/>.
    /// </summary>
    public static void DecomposeAgainst(Dense<double> a, Dense<double> factor, Span<double> values, Dense<double> vectors)
    {
        Cholesky.SolveLower(factor, a);
        for (int i = 0; i < a.Rows; i++)
        {
            Cholesky.SolveLower(factor, a[i]);
        }

        Decompose(a, values, vectors);
        for (int i = 0; i < a.Rows; i++)
        {
            Cholesky.SolveUpper(factor, vectors[i]);
        }
    }

    private static void Diagonalise(Dense<double> a, Span<double> diagonal, Dense<double> vectors)
    {
        Span<double> below = stackalloc double[a.Rows];
        Tridiagonalise(a, diagonal, below, vectors);
        double negligible =
            Precision * (TensorPrimitives.SumOfMagnitudes<double>(diagonal) + TensorPrimitives.SumOfMagnitudes<double>(below));
        for (int last = a.Rows - 1; last > 0; last--)
        {
            for (int step = 0; step < MostStepsPerValue && Math.Abs(below[last - 1]) > negligible; step++)
            {
                int first = last - 1;
                while (first > 0 && Math.Abs(below[first - 1]) > negligible)
                {
                    first--;
                }

                ChaseBulge(diagonal, below, first, last, vectors);
            }
        }
    }

    private static void Tridiagonalise(Dense<double> a, Span<double> diagonal, Span<double> below, Dense<double> vectors)
    {
        Span<double> scratch = stackalloc double[a.Rows];
        for (int k = 0; k < a.Rows; k++)
        {
            // The rest of the row becomes v, with |v|² = 2, so that the reflection is I - v vᵀ.
            Span<double> v = a[k][(k + 1)..], w = scratch[..v.Length];
            double norm = Math.Sqrt(TensorPrimitives.SumOfSquares<double>(v));
            diagonal[k] = a[k, k];
            below[k] = norm > 0 ? -Math.CopySign(norm, v[0]) : 0;
            if (below[k] == 0)
            {
                continue;
            }

            v[0] -= below[k];
            TensorPrimitives.Divide(v, Math.Sqrt(norm) * Math.Sqrt(Math.Abs(v[0])), v);
            Dense<double> rest = a.Part(k + 1, v.Length, k + 1, v.Length);
            for (int i = 0; i < v.Length; i++)
            {
                w[i] = TensorPrimitives.Dot<double>(rest[i], v);
            }

            TensorPrimitives.MultiplyAdd(v, -TensorPrimitives.Dot<double>(v, w) / 2, w, w);
            for (int i = 0; i < v.Length; i++)
            {
                TensorPrimitives.MultiplyAdd(v, -w[i], rest[i], rest[i]);
                TensorPrimitives.MultiplyAdd(w, -v[i], rest[i], rest[i]);
            }

            if (vectors.Rows > 0)
            {
                Reflect(vectors.RowRange(k + 1, v.Length), v, scratch);
            }
        }
    }

    private static void Reflect(Dense<double> rows, ReadOnlySpan<double> v, Span<double> along)
    {
        along.Clear();
        for (int i = 0; i < v.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(rows[i], v[i], along, along);
        }

        for (int i = 0; i < v.Length; i++)
        {
            TensorPrimitives.MultiplyAdd(along, -v[i], rows[i], rows[i]);
        }
    }

    private static void ChaseBulge(Span<double> diagonal, Span<double> below, int first, int last, Dense<double> vectors)
    {
        double half = (diagonal[last - 1] - diagonal[last]) / 2, corner = below[last - 1] * below[last - 1];
        double shift = diagonal[last] - (corner / (half + Math.CopySign(Math.Sqrt((half * half) + corner), half)));
        double x = diagonal[first] - shift;
        double bulge = below[first];
        for (int k = first; k < last; k++)
        {
            double length = Math.Sqrt((x * x) + (bulge * bulge));
            (double cos, double sin) = length > 0 ? (x / length, bulge / length) : (1, 0);
            if (k > first)
            {
                below[k - 1] = length;
            }

            double turn = (sin * (diagonal[k + 1] - diagonal[k])) + (2 * cos * below[k]);
            diagonal[k] += sin * turn;
            diagonal[k + 1] -= sin * turn;
            x = below[k] = (cos * turn) - below[k];
            if (k + 1 < last)
            {
                bulge = sin * below[k + 1];
                below[k + 1] = cos * below[k + 1];
            }

            if (vectors.Rows > 0)
            {
                Span<double> upper = vectors[k], lower = vectors[k + 1];
                for (int i = 0; i < upper.Length; i++)
                {
                    (upper[i], lower[i]) = ((cos * upper[i]) + (sin * lower[i]), (cos * lower[i]) - (sin * upper[i]));
                }
            }
        }
    }
}
