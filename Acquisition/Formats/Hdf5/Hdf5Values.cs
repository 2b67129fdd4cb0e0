using System.Numerics;
using System.Runtime.InteropServices;
using PhaseBci.Acquisition.Formats.Binary;
using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace PhaseBci.Acquisition.Formats.Hdf5;

/// <summary>Reads a data set in slices along its slowest axis. A slice holds whole chunks, so each is inflated once.</summary>
internal sealed class Hdf5Values(InputFile file, string path, NumberCoding coding) : IValueReader
{
    private const ulong UsualSliceBytes = 1 << 20;

    private readonly Hdf5Pass _pass = new(file);
    private NativeDataset? _set;
    private byte[] _slice = [];
    private int _taken;
    private int _filled;
    private ulong _nextRow;

    /// <summary>How a data set's real numbers are stored; null if it holds anything else.</summary>
    public static NumberCoding? CodingOf(IH5DataType type) => type.Class switch
    {
        H5DataTypeClass.FloatingPoint => NumberCoding.Of('f', type.Size),
        H5DataTypeClass.FixedPoint => NumberCoding.Of(type.FixedPoint.IsSigned ? 'i' : 'u', type.Size),
        _ => null,
    };

    /// <summary>The library converts nothing, and asks only for elements of the right size.</summary>
    public static void ReadStored(NativeDataset set, Span<byte> stored, Selection? part = null)
    {
        var access = new H5DatasetAccess(ChunkCache: new EveryChunk());
        switch (set.Type.Size)
        {
            case 1: set.Read(access, stored, part); break;
            case 2: set.Read(access, MemoryMarshal.Cast<byte, ushort>(stored), part); break;
            case 4: set.Read(access, MemoryMarshal.Cast<byte, uint>(stored), part); break;
            default: set.Read(access, MemoryMarshal.Cast<byte, ulong>(stored), part); break;
        }
    }

    public void Read<T>(Span<T> values)
        where T : IFloatingPoint<T>
    {
        while (!values.IsEmpty)
        {
            if (_taken == _filled)
            {
                _filled = _pass.Do(ReadSlice);
                _taken = 0;
            }

            int count = Math.Min(values.Length, (_filled - _taken) / coding.Bytes);
            coding.Decode(_slice.AsSpan(_taken), coding.Bytes, values, 1, count);
            _taken += count * coding.Bytes;
            values = values[count..];
        }
    }

    public void Verify()
    {
        // Each chunk has had its own checksum.
    }

    public void Dispose() => _pass.Dispose();

    private int ReadSlice(NativeFile root)
    {
        _set ??= (NativeDataset)root.Get(path);
        if (_set.Space.Dimensions is not [var allRows, .. var others])
        {
            _slice = new byte[coding.Bytes];
            ReadStored(_set, _slice);
            return _slice.Length;
        }

        ulong rowBytes = others.Aggregate((ulong)coding.Bytes, (product, size) => product * size);
        ulong chunkRows = _set.Layout.Class == H5DataLayoutClass.Chunked ? _set.Layout.Chunks[0] : 1;
        ulong rows = Math.Min(chunkRows * Math.Max(1, UsualSliceBytes / (chunkRows * rowBytes)), allRows - _nextRow);
        ArgumentOutOfRangeException.ThrowIfZero(rows);
        int bytes = checked((int)(rows * rowBytes));
        _slice = _slice.Length >= bytes ? _slice : new byte[bytes];
        var part = new HyperslabSelection(1 + others.Length, [_nextRow, .. new ulong[others.Length]], [rows, .. others]);
        ReadStored(_set, _slice.AsSpan(0, bytes), part);
        _nextRow += rows;
        return bytes;
    }

    /// <summary>The library goes back to each chunk for every row, and its own cache holds only a megabyte.</summary>
    private sealed class EveryChunk : IReadingChunkCache
    {
        private readonly Dictionary<ulong, Memory<byte>> _chunks = [];

        public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
            _chunks.TryGetValue(chunkIndex, out Memory<byte> chunk) ? chunk : _chunks[chunkIndex] = chunkReader();
    }
}
