using System.Buffers.Binary;
using System.IO.Compression;
using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Formats.Matlab;

/// <summary>Where one top-level element's content lies in a MAT-file.</summary>
internal sealed record MatPlace(InputFile File, long StartByte, long Bytes, bool IsCompressed, bool BigEndian)
{
    /// <summary>The most that the content can hold, given the best ratio that deflate reaches.</summary>
    public long MostBytes => IsCompressed ? Bytes * 1032 : Bytes;
}

/// <summary>Reads forward through one top-level element, inflating it on the way if need be.</summary>
internal sealed class MatElements : IDisposable
{
    private readonly InputFile _file;
    private readonly Stream _content;
    private readonly bool _bigEndian;
    private readonly byte[] _buffer = new byte[1 << 14];

    public MatElements(MatPlace place)
    {
        _file = place.File.Reopen();
        _bigEndian = place.BigEndian;
        var range = new FileRange(_file, place.StartByte, place.Bytes);
        _content = place.IsCompressed ? new ZLibStream(range, CompressionMode.Decompress) : range;
    }

    public long Position { get; private set; }

    public static uint Word(ReadOnlySpan<byte> bytes, bool bigEndian) =>
        bigEndian ? BinaryPrimitives.ReadUInt32BigEndian(bytes) : BinaryPrimitives.ReadUInt32LittleEndian(bytes);

    /// <summary>
    /// An element's type and size, and where the next starts. One of up to four bytes shares a word for the two.
    /// </summary>
    public (uint Type, long Bytes, long End) ReadTag()
    {
        uint first = ReadWord();
        if (first >> 16 != 0)
        {
            return (first & 0xFFFF, Math.Min(first >> 16, sizeof(uint)), Position + sizeof(uint));
        }

        long bytes = ReadWord();
        return (first, bytes, Position + ((bytes + 7) & ~7));
    }

    /// <summary>The content of a small element, such as a name.</summary>
    public byte[] ReadSmall()
    {
        (_, long bytes, long end) = ReadTag();
        byte[] content = bytes <= 1 << 20
            ? new byte[bytes]
            : throw _file.Damaged("a variable's description is too long to be one");
        Read(content);
        SkipTo(end);
        return content;
    }

    public uint[] ReadWords() =>
        [.. ReadSmall().Chunk(sizeof(uint)).Where(word => word.Length == sizeof(uint)).Select(word => Word(word, _bigEndian))];

    public void ReadNumbers<T>(NumberCoding coding, Span<T> values)
        where T : System.Numerics.IFloatingPoint<T>
    {
        while (!values.IsEmpty)
        {
            int count = Math.Min(values.Length, _buffer.Length / coding.Bytes);
            Read(_buffer.AsSpan(0, count * coding.Bytes));
            coding.Decode(_buffer, coding.Bytes, values, 1, count);
            values = values[count..];
        }
    }

    public void SkipTo(long position)
    {
        if (_content is FileRange && position > Position)
        {
            Position = _content.Position = position;
        }

        while (Position < position)
        {
            Read(_buffer.AsSpan(0, (int)Math.Min(_buffer.Length, position - Position)));
        }
    }

    /// <summary>Inflates what is left, since only the checksum at the very end shows whether the numbers were sound.</summary>
    public void Verify()
    {
        while (_content is ZLibStream && ReadUpTo(_buffer) > 0)
        {
        }
    }

    public void Dispose()
    {
        _content.Dispose();
        _file.Dispose();
    }

    private uint ReadWord()
    {
        Read(_buffer.AsSpan(0, sizeof(uint)));
        return Word(_buffer, _bigEndian);
    }

    private void Read(Span<byte> bytes) => Position += ReadUpTo(bytes) == bytes.Length ? bytes.Length : throw Damaged();

    private int ReadUpTo(Span<byte> bytes)
    {
        try
        {
            return _content.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false);
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException)
        {
            throw Damaged();
        }
    }

    private InputException Damaged() => _file.Damaged("a variable in it is cut or damaged");
}
