using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Core;
using PhaseBci.Core.Text;

namespace PhaseBci.Acquisition.Formats.Tables;

/// <summary>
/// One pass over the rows of a text file that are not blank. Unlike a strict CSV parser, it lets a quote be a quote where
/// none closes it, and takes a run of spaces for one separator, so that a title or a typed remark cannot swallow the rows below.
/// </summary>
internal sealed class TableRows(InputFile file, char separator) : IDisposable
{
    private const int MostRowLetters = 1 << 17;
    private const int MostQuotedLetters = 4096;
    private const string Padding = " \t\u00A0\uFEFF\0\u001A";

    private readonly StreamReader _text = new(
        new FileRange(file, 0, file.Length),
        TextEncodings.Detect(file.Read(0, Math.Min(file.Length, 1024))),
        detectEncodingFromByteOrderMarks: false,
        bufferSize: 1 << 16);

    private readonly char[] _buffer = new char[2 * MostRowLetters];
    private readonly List<Range> _cells = [];
    private int _next;
    private int _buffered;
    private int _linesRead;
    private bool _ended;

    /// <summary>The number of the row's first line, from 1.</summary>
    public int Line { get; private set; }

    /// <summary>The number of cells, empty ones too.</summary>
    public int Count => _cells.Count;

    /// <summary>A cell without its padding and outer quotes; empty past the end of the row.</summary>
    public ReadOnlySpan<char> this[int cell] => cell < _cells.Count ? _buffer.AsSpan(_cells[cell]).Trim(Padding) : [];

    public string TextOf(int cell) =>
        TextEncodings.Composed(this[cell].ToString().Replace("\"\"", "\"", StringComparison.Ordinal));

    public bool MoveNext()
    {
        while (Fill())
        {
            Line = _linesRead + 1;
            Split();
            for (int cell = 0; cell < Count; cell++)
            {
                if (!this[cell].IsEmpty)
                {
                    return true;
                }
            }
        }

        return false;
    }

    public void Dispose() => _text.Dispose();

    private bool Fill()
    {
        if (!_ended && _buffered - _next < MostRowLetters)
        {
            _buffer.AsSpan(_next.._buffered).CopyTo(_buffer);
            _buffered -= _next;
            _next = 0;
            _buffered += _text.ReadBlock(_buffer.AsSpan(_buffered));
            _ended = _buffered < _buffer.Length;
        }

        return _next < _buffered;
    }

    private void Split()
    {
        _cells.Clear();
        ReadOnlySpan<char> text = _buffer.AsSpan(0, _buffered);
        for (int start = _next; ; start++)
        {
            int end = ReadQuoted(text, start);
            if (end < 0)
            {
                end = text[start..].IndexOfAny(separator, '\n', '\r') is >= 0 and var length ? start + length : text.Length;
                if (end > start || separator != ' ')
                {
                    _cells.Add(start..end);
                }
            }

            if (end - _next >= MostRowLetters - 1)
            {
                throw new InputException(
                    $"{file.Name}, line {Line}: this is too long for a row of a table. Give a row to each sample.");
            }

            if (end == text.Length || text[end] != separator)
            {
                _next = Math.Min(text.Length, end + (text[end..].StartsWith("\r\n") ? 2 : 1));
                _linesRead++;
                return;
            }

            start = end;
        }
    }

    /// <summary>Adds the cell if it is in quotes, and gives its end; else -1.</summary>
    private int ReadQuoted(ReadOnlySpan<char> text, int start)
    {
        int open = separator != ' ' && text[start..] is [' ', '"', ..] ? start + 1 : start;
        if (text[open..] is not ['"', ..])
        {
            return -1;
        }

        for (int close = open + 1; close < Math.Min(text.Length, open + MostQuotedLetters); close++)
        {
            if (text[close..] is ['"', '"', ..])
            {
                close++;
            }
            else if (text[close] == '"')
            {
                int end = separator == ' ' ? close + 1 : text.Length - text[(close + 1)..].TrimStart(' ').Length;
                if (end < text.Length && text[end] != separator && text[end] is not ('\r' or '\n'))
                {
                    return -1;
                }

                _cells.Add((open + 1)..close);
                _linesRead += text[open..close].Count('\n');
                return end;
            }
        }

        return -1;
    }
}
