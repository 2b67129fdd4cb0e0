using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace PhaseBci.Decoding.Numerics;

/// <summary>
/// Matrix products that allocate nothing. They work on blocks that fit the registers of x64 and Arm alike, and sum in the
/// precision of their inputs, so add up long signals in float a stretch at a time, into a result in double.
/// </summary>
internal static class Products
{
    /// <summary>result = A Aᵀ: the dot product of every two rows.</summary>
    public static void Gram<T, TSum>(Dense<T> a, Dense<TSum> result)
        where T : struct, IFloatingPointIeee754<T>
        where TSum : struct, IFloatingPointIeee754<TSum>
    {
        result.Clear();
        AddGram(a, result);
    }

    /// <summary>result += A Aᵀ, where the result is symmetric.</summary>
    public static void AddGram<T, TSum>(Dense<T> a, Dense<TSum> result)
        where T : struct, IFloatingPointIeee754<T>
        where TSum : struct, IFloatingPointIeee754<TSum>
    {
        AddDots(a, a, result, lowerOnly: true);
        for (int row = 1; row < a.Rows; row++)
        {
            for (int column = 0; column < row; column++)
            {
                result[column, row] = result[row, column];
            }
        }
    }

    /// <summary>result = A Bᵀ: the dot product of every row of A with every row of B.</summary>
    public static void Cross<T, TSum>(Dense<T> a, Dense<T> b, Dense<TSum> result)
        where T : struct, IFloatingPointIeee754<T>
        where TSum : struct, IFloatingPointIeee754<TSum>
    {
        result.Clear();
        AddCross(a, b, result);
    }

    /// <summary>A Bᵀ, in a new matrix.</summary>
    public static Dense<float> Cross(Dense<float> a, Dense<float> b)
    {
        var result = new Dense<float>(a.Rows, b.Rows);
        AddCross(a, b, result);
        return result;
    }

    /// <summary>result += A Bᵀ.</summary>
    public static void AddCross<T, TSum>(Dense<T> a, Dense<T> b, Dense<TSum> result)
        where T : struct, IFloatingPointIeee754<T>
        where TSum : struct, IFloatingPointIeee754<TSum> => AddDots(a, b, result, lowerOnly: false);

    /// <summary>
    /// result = A B: each row of the result is a weighted sum of the rows of B. The result must not overlap either.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply<T>(Dense<T> a, Dense<T> b, Dense<T> result)
        where T : struct, IFloatingPointIeee754<T>
    {
        RequireShape(a.Columns == b.Rows && result.Rows == a.Rows && result.Columns == b.Columns);
        result.Clear();
        for (int row = 0; row < a.Rows; row++)
        {
            Span<T> weights = a[row], sum = result[row];
            int k = 0;
            for (; k + 4 <= b.Rows; k += 4)
            {
                AddFourRows(weights.Slice(k, 4), b, k, sum);
            }

            for (; k < b.Rows; k++)
            {
                TensorPrimitives.MultiplyAdd(b[k], weights[k], sum, sum);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddFourRows<T>(ReadOnlySpan<T> weights, Dense<T> b, int first, Span<T> sum)
        where T : struct, IFloatingPointIeee754<T>
    {
        Span<T> b0 = b[first], b1 = b[first + 1], b2 = b[first + 2], b3 = b[first + 3];
        Vector<T> w0 = new(weights[0]), w1 = new(weights[1]), w2 = new(weights[2]), w3 = new(weights[3]);
        int n = 0;
        for (; n + Vector<T>.Count <= sum.Length; n += Vector<T>.Count)
        {
            Vector<T> total = Fma(w1, Load(b1, n), Fma(w0, Load(b0, n), Load(sum, n)));
            Fma(w3, Load(b3, n), Fma(w2, Load(b2, n), total)).StoreUnsafe(ref MemoryMarshal.GetReference(sum), (nuint)n);
        }

        for (; n < sum.Length; n++)
        {
            sum[n] += (weights[0] * b0[n]) + (weights[1] * b1[n]) + (weights[2] * b2[n]) + (weights[3] * b3[n]);
        }
    }

    // Two rows of A against four of B. At an edge the last row stands in for those that are missing, and its repeats are dropped.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddDots<T, TSum>(Dense<T> a, Dense<T> b, Dense<TSum> result, bool lowerOnly)
        where T : struct, IFloatingPointIeee754<T>
        where TSum : struct, IFloatingPointIeee754<TSum>
    {
        RequireShape(a.Columns == b.Columns && result.Rows == a.Rows && result.Columns == b.Rows);
        int last = b.Rows - 1;
        for (int i = 0; i < a.Rows; i += 2)
        {
            int next = Math.Min(i + 1, a.Rows - 1);
            Span<T> a0 = a[i], a1 = a[next];
            for (int j = 0; j <= (lowerOnly ? next : last); j += 4)
            {
                Span<T> b0 = b[j], b1 = b[Math.Min(j + 1, last)], b2 = b[Math.Min(j + 2, last)], b3 = b[Math.Min(j + 3, last)];
                Vector<T> p0 = default, p1 = default, p2 = default, p3 = default;
                Vector<T> q0 = default, q1 = default, q2 = default, q3 = default;
                int n = 0;
                for (; n + Vector<T>.Count <= a0.Length; n += Vector<T>.Count)
                {
                    Vector<T> x = Load(a0, n), y = Load(a1, n);
                    Vector<T> z0 = Load(b0, n), z1 = Load(b1, n), z2 = Load(b2, n), z3 = Load(b3, n);
                    p0 = Fma(x, z0, p0);
                    p1 = Fma(x, z1, p1);
                    p2 = Fma(x, z2, p2);
                    p3 = Fma(x, z3, p3);
                    q0 = Fma(y, z0, q0);
                    q1 = Fma(y, z1, q1);
                    q2 = Fma(y, z2, q2);
                    q3 = Fma(y, z3, q3);
                }

                T s0 = Vector.Sum(p0);
                T s1 = Vector.Sum(p1);
                T s2 = Vector.Sum(p2);
                T s3 = Vector.Sum(p3);
                T t0 = Vector.Sum(q0);
                T t1 = Vector.Sum(q1);
                T t2 = Vector.Sum(q2);
                T t3 = Vector.Sum(q3);
                for (; n < a0.Length; n++)
                {
                    s0 = s0 + (a0[n] * b0[n]);
                    s1 = s1 + (a0[n] * b1[n]);
                    s2 = s2 + (a0[n] * b2[n]);
                    s3 = s3 + (a0[n] * b3[n]);
                    t0 = t0 + (a1[n] * b0[n]);
                    t1 = t1 + (a1[n] * b1[n]);
                    t2 = t2 + (a1[n] * b2[n]);
                    t3 = t3 + (a1[n] * b3[n]);
                }

                Add(result[i][j..], [s0, s1, s2, s3]);
                if (next != i)
                {
                    Add(result[next][j..], [t0, t1, t2, t3]);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Add<T, TSum>(Span<TSum> sums, ReadOnlySpan<T> terms)
        where T : struct, IFloatingPointIeee754<T>
        where TSum : struct, IFloatingPointIeee754<TSum>
    {
        for (int k = 0; k < terms.Length && k < sums.Length; k++)
        {
            sums[k] += TSum.CreateTruncating(terms[k]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Load<T>(Span<T> row, int index) =>
        Vector.LoadUnsafe(ref MemoryMarshal.GetReference(row), (nuint)index);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<T> Fma<T>(Vector<T> x, Vector<T> y, Vector<T> addend) => typeof(T) == typeof(float)
        ? Vector.MultiplyAddEstimate(x.As<T, float>(), y.As<T, float>(), addend.As<T, float>()).As<float, T>()
        : Vector.MultiplyAddEstimate(x.As<T, double>(), y.As<T, double>(), addend.As<T, double>()).As<double, T>();

    private static void RequireShape(bool fits)
    {
        if (!fits)
        {
            throw new ArgumentException("The shapes of the matrices do not fit.");
        }
    }
}
