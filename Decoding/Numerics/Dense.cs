using System.Numerics;
using System.Numerics.Tensors;

namespace PhaseBci.Decoding.Numerics;

/// <summary>What a <see cref="Dense{T}"/> can do when it holds numbers.</summary>
internal static class Dense
{
    /// <summary>Separate matrices of zeros, all of one shape.</summary>
    public static Dense<T>[] Many<T>(int count, int rows, int columns)
        where T : struct => [.. Enumerable.Range(0, count).Select(_ => new Dense<T>(rows, columns))];

    extension<T>(Dense<T> matrix)
        where T : struct, INumber<T>
    {
        /// <summary>Copies into a matrix of another precision.</summary>
        public void ConvertTo<TOther>(Dense<TOther> destination)
            where TOther : struct, INumber<TOther>
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                TensorPrimitives.ConvertTruncating<T, TOther>(matrix[row], destination[row]);
            }
        }

        public void TransposeTo<TOther>(Dense<TOther> destination)
            where TOther : struct, INumber<TOther>
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                Span<T> values = matrix[row];
                for (int column = 0; column < values.Length; column++)
                {
                    destination[column, row] = TOther.CreateTruncating(values[column]);
                }
            }
        }

        /// <summary>Adds a matrix of the same shape.</summary>
        public void Add(Dense<T> other) => matrix.Add(other, T.One);

        /// <summary>Adds a multiple of a matrix of the same shape.</summary>
        public void Add(Dense<T> other, T factor)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                TensorPrimitives.MultiplyAdd(other[row], factor, matrix[row], matrix[row]);
            }
        }

        public void Scale(T factor)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                TensorPrimitives.Multiply(matrix[row], factor, matrix[row]);
            }
        }

        public void ScaleColumns(ReadOnlySpan<T> factors)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                TensorPrimitives.Multiply(matrix[row], factors, matrix[row]);
            }
        }

        public void ScaleRows(ReadOnlySpan<T> factors)
        {
            for (int row = 0; row < matrix.Rows; row++)
            {
                TensorPrimitives.Multiply(matrix[row], factors[row], matrix[row]);
            }
        }

        public Dense<T> Transposed()
        {
            var transposed = new Dense<T>(matrix.Columns, matrix.Rows);
            matrix.TransposeTo(transposed);
            return transposed;
        }

        public void SetIdentity()
        {
            matrix.Clear();
            for (int row = 0; row < matrix.Rows; row++)
            {
                matrix[row, row] = T.One;
            }
        }

        /// <summary>Subtracts from each row its mean.</summary>
        public void CentreRows()
        {
            for (int row = 0; row < matrix.Rows && matrix.Columns > 0; row++)
            {
                TensorPrimitives.Subtract(matrix[row], TensorPrimitives.Average<T>(matrix[row]), matrix[row]);
            }
        }
    }
}
