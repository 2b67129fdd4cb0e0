using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response;

/// <summary>
/// A scorer keeps the eight spatial components that respond most, one in each lane of a vector. So a sample, a prediction and
/// a tap of a filter are one vector each, whatever the number of channels.
/// </summary>
internal static class Components
{
    public const int Count = 8;

    /// <summary>The leading eigenvectors of a scatter matrix, which is overwritten, as rows; and all its eigenvalues.</summary>
    public static (Dense<float> Directions, double[] Energies) Strongest(Dense<double> scatter, int count = Count)
    {
        var energies = new double[scatter.Rows];
        var vectors = new Dense<double>(scatter.Rows, scatter.Rows);
        SymmetricEigen.Decompose(scatter, energies, vectors);
        var directions = new Dense<float>(Math.Min(scatter.Rows, count), scatter.Rows);
        TensorPrimitives.ConvertTruncating<double, float>(vectors.RowRange(0, directions.Rows).Values, directions.Values);
        return (directions, energies);
    }

    /// <summary>One vector for each column of a matrix with at most <see cref="Count"/> rows.</summary>
    public static Vector256<float>[] FromColumns(Dense<float> matrix)
    {
        var values = new Dense<float>(matrix.Columns, Count);
        matrix.TransposeTo(values);
        return MemoryMarshal.Cast<float, Vector256<float>>(values.Values).ToArray();
    }

    /// <summary>A matrix with these vectors' first components as its columns.</summary>
    public static Dense<float> ToRows(Vector256<float>[] vectors, int rows) =>
        new Dense<float>(MemoryMarshal.Cast<Vector256<float>, float>(vectors).ToArray(), vectors.Length, Count)
            .ColumnRange(0, rows).Transposed();

    /// <summary>Channels by components: the least signal of which these spatial filters make each component alone.</summary>
    public static Dense<float> Patterns(Dense<float> filters)
    {
        var gram = new Dense<double>(filters.Rows, filters.Rows);
        var patterns = new Dense<double>(filters.Columns, filters.Rows);
        Products.Gram(filters, gram);
        Cholesky.Factor(gram, Cholesky.FloatTolerance);
        filters.TransposeTo(patterns);
        var result = new Dense<float>(patterns.Rows, patterns.Columns);
        for (int channel = 0; channel < patterns.Rows; channel++)
        {
            Cholesky.Solve(gram, patterns[channel]);
        }

        patterns.ConvertTo(result);
        return result;
    }

    public static Vector256<float> Of(Func<int, double> valueOf) =>
        Vector256.Create<float>([.. Enumerable.Range(0, Count).Select(component => (float)valueOf(component))]);

    /// <summary>For each column of a matrix, the sum over its rows of the value times that row's vector.</summary>
    public static Vector256<float>[] Mix(ReadOnlySpan<Vector256<float>> vectors, Dense<float> matrix)
    {
        var mixed = new Vector256<float>[matrix.Columns];
        for (int row = 0; row < matrix.Rows; row++)
        {
            AddScaled(vectors[row], matrix[row], mixed);
        }

        return mixed;
    }

    /// <summary>Adds to each of the sums the vector times its own factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Vector256<float> vector, ReadOnlySpan<float> factors, Span<Vector256<float>> sums)
    {
        sums = sums[..factors.Length];
        for (int i = 0; i < factors.Length; i++)
        {
            sums[i] = Vector256.MultiplyAddEstimate(vector, Vector256.Create(factors[i]), sums[i]);
        }
    }

    /// <summary>The dot product of each component by itself.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Dot(ReadOnlySpan<Vector256<float>> a, ReadOnlySpan<Vector256<float>> b)
    {
        Vector256<float> even = default, odd = default;
        b = b[..a.Length];
        for (int i = 1; i < a.Length; i += 2)
        {
            even = Vector256.MultiplyAddEstimate(a[i - 1], b[i - 1], even);
            odd = Vector256.MultiplyAddEstimate(a[i], b[i], odd);
        }

        return even + odd + (a.Length % 2 == 1 ? a[^1] * b[^1] : default);
    }

    /// <summary>The sum of the vectors, each times its own factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> Dot(ReadOnlySpan<Vector256<float>> vectors, ReadOnlySpan<float> factors)
    {
        ref Vector256<float> vector = ref MemoryMarshal.GetReference(vectors);
        ref float factor = ref MemoryMarshal.GetReference(factors[..vectors.Length]);
        Vector256<float> a = default, b = default, c = default, d = default;
        nint i = 0;
        for (; i + 4 <= vectors.Length; i += 4)
        {
            a = Vector256.MultiplyAddEstimate(Unsafe.Add(ref vector, i), Vector256.Create(Unsafe.Add(ref factor, i)), a);
            b = Vector256.MultiplyAddEstimate(Unsafe.Add(ref vector, i + 1), Vector256.Create(Unsafe.Add(ref factor, i + 1)), b);
            c = Vector256.MultiplyAddEstimate(Unsafe.Add(ref vector, i + 2), Vector256.Create(Unsafe.Add(ref factor, i + 2)), c);
            d = Vector256.MultiplyAddEstimate(Unsafe.Add(ref vector, i + 3), Vector256.Create(Unsafe.Add(ref factor, i + 3)), d);
        }

        for (; i < vectors.Length; i++)
        {
            a += Unsafe.Add(ref vector, i) * Unsafe.Add(ref factor, i);
        }

        return a + b + (c + d);
    }

    /// <summary>
    /// Adds its own term times the scale to each of an even number of vectors, and then gives their dot product.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector256<float> AddThenDot(
        Span<Vector256<float>> vectors, Vector256<float> scale, ReadOnlySpan<Vector256<float>> terms, ReadOnlySpan<float> factors)
    {
        ref Vector256<float> vector = ref MemoryMarshal.GetReference(vectors);
        ref Vector256<float> term = ref MemoryMarshal.GetReference(terms[..vectors.Length]);
        ref float factor = ref MemoryMarshal.GetReference(factors[..vectors.Length]);
        Vector256<float> even = default, odd = default;
        for (nint i = 0; i + 2 <= vectors.Length; i += 2)
        {
            Vector256<float> first = Vector256.MultiplyAddEstimate(scale, Unsafe.Add(ref term, i), Unsafe.Add(ref vector, i));
            Vector256<float> second =
                Vector256.MultiplyAddEstimate(scale, Unsafe.Add(ref term, i + 1), Unsafe.Add(ref vector, i + 1));
            Unsafe.Add(ref vector, i) = first;
            Unsafe.Add(ref vector, i + 1) = second;
            even = Vector256.MultiplyAddEstimate(first, Vector256.Create(Unsafe.Add(ref factor, i)), even);
            odd = Vector256.MultiplyAddEstimate(second, Vector256.Create(Unsafe.Add(ref factor, i + 1)), odd);
        }

        return even + odd;
    }

    public static Parameters SetVectors(this Parameters parameters, string name, ReadOnlySpan<Vector256<float>> vectors) =>
        parameters.Set(name, MemoryMarshal.Cast<Vector256<float>, float>(vectors));

    public static Vector256<float>[] GetVectors(this Parameters parameters, string name, int count) =>
        MemoryMarshal.Cast<float, Vector256<float>>(parameters.Get(name, count * Count)).ToArray();
}
