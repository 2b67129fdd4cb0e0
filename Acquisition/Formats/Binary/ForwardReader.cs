using System.Numerics;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Formats.Binary;

/// <summary>Reads forward through a part of a file, which may be inflated on the way.</summary>
internal class ForwardReader : IValueReader
{
    private readonly Stream _content;
    private readonly byte[] _buffer = new byte[1 << 14];

    /// <param name="file">It is opened again for this pass.</param>
    /// <param name="open">Gives the part.</param>
    public ForwardReader(InputFile file, Func<InputFile, Stream> open)
    {
        File = file.Reopen();
        try
        {
            _content = open(File);
        }
        catch
        {
            File.Dispose();
            throw;
        }
    }

    public long Position { get; private set; }

    /// <summary>How the numbers that come next are stored.</summary>
    public NumberCoding Coding { get; set; }

    protected InputFile File { get; }

    /// <summary>Moves to an array's first number, or closes the file if it does not reach that far.</summary>
    public IValueReader At(long position, NumberCoding coding)
    {
        try
        {
            SkipTo(position);
            Coding = coding;
            return this;
        }
        catch (InputException)
        {
            Dispose();
            throw;
        }
    }

    public void Read<T>(Span<T> values)
        where T : IFloatingPoint<T>
    {
        while (!values.IsEmpty)
        {
            int count = Math.Min(values.Length, _buffer.Length / Coding.Bytes);
            ReadBytes(_buffer.AsSpan(0, count * Coding.Bytes));
            Coding.Decode(_buffer, Coding.Bytes, values, 1, count);
            values = values[count..];
        }
    }

    public void ReadBytes(Span<byte> bytes) => Position += ReadUpTo(bytes) == bytes.Length ? bytes.Length : throw Damaged();

    public void SkipTo(long position)
    {
        if (_content is FileRange && position > Position)
        {
            Position = _content.Position = position;
        }

        while (Position < position)
        {
            ReadBytes(_buffer.AsSpan(0, (int)Math.Min(_buffer.Length, position - Position)));
        }
    }

    public void Verify()
    {
        while (_content is not FileRange && ReadUpTo(_buffer) > 0)
        {
        }
    }

    public void Dispose()
    {
        _content.Dispose();
        File.Dispose();
    }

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

    private InputException Damaged() => File.Damaged("a variable in it is cut or damaged");
}
