namespace PhaseBci.Decoding.Numerics;

/// <summary>
/// A matrix stored row by row in an array. Its parts are views of the same array, so taking one allocates nothing.
/// </summary>
internal readonly struct Dense<T>
    where T : struct
{
    private readonly T[] _values;
    private readonly int _offset;
    private readonly int _stride;

    /// <summary>A matrix of zeros.</summary>
    public Dense(int rows, int columns)
        : this(new T[rows * columns], rows, columns)
    {
    }

    /// <summary>A view of the start of <paramref name="values"/>.</summary>
    public Dense(T[] values, int rows, int columns)
        : this(values, 0, rows, columns, columns) => ArgumentOutOfRangeException.ThrowIfLessThan(values.Length, rows * columns);

    private Dense(T[] values, int offset, int rows, int columns, int stride)
    {
        _values = values;
        _offset = offset;
        Rows = rows;
        Columns = columns;
        _stride = stride;
    }

    public int Rows { get; }

    public int Columns { get; }

    /// <summary>Every value, row after row. A view that leaves out columns has no such span.</summary>
    public Span<T> Values => _stride == Columns
        ? _values.AsSpan(_offset, Rows * Columns)
        : throw new InvalidOperationException("The rows of this view are not contiguous.");

    public Span<T> this[int row] => _values.AsSpan(_offset + (row * _stride), Columns);

    public ref T this[int row, int column] => ref _values[_offset + (row * _stride) + column];

    public Dense<T> Part(int firstRow, int rows, int firstColumn, int columns)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(firstRow | rows | firstColumn | columns);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstRow + rows, Rows);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstColumn + columns, Columns);
        return new Dense<T>(_values, _offset + (firstRow * _stride) + firstColumn, rows, columns, _stride);
    }

    public Dense<T> RowRange(int first, int count) => Part(first, count, 0, Columns);

    public Dense<T> ColumnRange(int first, int count) => Part(0, Rows, first, count);

    public void Clear()
    {
        for (int row = 0; row < Rows; row++)
        {
            this[row].Clear();
        }
    }

    public void CopyTo(Dense<T> destination)
    {
        for (int row = 0; row < Rows; row++)
        {
            this[row].CopyTo(destination[row]);
        }
    }

    public Dense<T> Clone()
    {
        var copy = new Dense<T>(Rows, Columns);
        CopyTo(copy);
        return copy;
    }
}
