using System.IO.Compression;
using System.Text;
using PhaseBci.Acquisition.Formats;

namespace PhaseBci.Live.Spelling.Prediction.Ngrams;

/// <summary>The lines of a plain or gzipped file, with their numbers, in bounded memory.</summary>
internal sealed class ArpaLines : IDisposable
{
    private const int LongestLine = 1 << 12;
    private const int MostEmptyLines = 1000;

    private readonly string _path;
    private readonly StreamReader _reader;
    private readonly char[] _buffer = new char[1 << 16];
    private Memory<char> _unread;
    private int _number;

    public ArpaLines(string path)
    {
        _path = path;
        using var file = new InputFile(path);
        bool isZipped = file.Read(0, Math.Min(2, file.Length)) is [0x1f, 0x8b];
        Stream bytes = File.Open(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        _reader = new StreamReader(isZipped ? new GZipStream(bytes, CompressionMode.Decompress) : bytes, Encoding.UTF8);
    }

    /// <summary>The next line that has anything on it, valid until the one after; empty at the end of the file.</summary>
    public ReadOnlySpan<char> Next()
    {
        for (int empty = 0; empty < MostEmptyLines; empty++)
        {
            _number++;
            if (!_unread.Span.Contains('\n') && !Refill())
            {
                _number = Math.Max(1, _number - 1);
                return [];
            }

            int length = _unread.Span.IndexOf('\n') is >= 0 and int end ? end + 1 : _unread.Length;
            ReadOnlySpan<char> line = _unread.Span[..length].Trim(" \t\r\n");
            _unread = _unread[length..];
            if (line.Length > LongestLine || line.Contains('\0'))
            {
                throw Error("this is no line of an ARPA file", "Give the model as ARPA text, not in a binary format.");
            }

            if (!line.IsEmpty)
            {
                return line;
            }
        }

        throw Error("there is nothing but empty lines");
    }

    public InputException Error(string problem, string advice = "Copy or export the language model again.") =>
        new($"{_path}, line {_number}: {problem}. {advice}");

    public void Dispose() => _reader.Dispose();

    private bool Refill()
    {
        try
        {
            _unread.CopyTo(_buffer);
            _unread = _buffer.AsMemory(0, _unread.Length + _reader.ReadBlock(_buffer.AsSpan(_unread.Length)));
            return !_unread.IsEmpty;
        }
        catch (Exception problem) when (problem is InvalidDataException or IOException)
        {
            throw Error($"the file cannot be read beyond here ({problem.Message.TrimEnd('.')})");
        }
    }
}
