using Microsoft.Win32.SafeHandles;
using PhaseBci.Core;
using PhaseBci.Core.Text;

namespace PhaseBci.Acquisition.Formats;

/// <summary>A user's file, read at any offset, whose every fault is an <see cref="InputException"/> that names it.</summary>
[Experimental("PHASEBCI")]
public sealed class InputFile : IDisposable
{
    private const int EndBytes = 256;

    private readonly SafeFileHandle _handle;

    // Null for an unpacked copy.
    private readonly string? _fullPath;

    // A file that only grows keeps these bytes where they are, and one that is saved anew hardly does.
    private readonly byte[] _end;

    public InputFile(string path)
        : this(path, earlier: null)
    {
    }

    /// <summary>A file's unpacked copy, which has no path. All passes share it, and it goes when none is left.</summary>
    public InputFile(string name, SafeFileHandle copy, long length)
    {
        Name = name;
        Length = length;
        _handle = copy;
        _end = [];
    }

    private InputFile(string path, InputFile? earlier)
    {
        Name = path;
        try
        {
            _fullPath = earlier?._fullPath ?? Path.GetFullPath(path);

            // Without these shares, Windows opens no file that is being recorded, and lets nobody save or rename this one.
            _handle = File.OpenHandle(_fullPath, share: FileShare.ReadWrite | FileShare.Delete);
            Length = Math.Min(RandomAccess.GetLength(_handle), earlier?.Length ?? long.MaxValue);
            _end = new byte[Math.Min(Length, EndBytes)];
            RandomAccess.Read(_handle, _end, Length - _end.Length);
        }
        catch (Exception fault)
            when (fault is IOException or UnauthorizedAccessException or ArgumentException or NotSupportedException)
        {
            _handle?.Dispose();
            throw Unreadable(fault);
        }
    }

    /// <summary>The path as the user gave it.</summary>
    public string Name { get; }

    /// <summary>The length when it was first opened. What a recorder adds later is not seen.</summary>
    public long Length { get; }

    /// <summary>Opens the same content for another pass, also after this one is disposed of.</summary>
    public InputFile Reopen()
    {
        if (_fullPath is null)
        {
            return this;
        }

        var again = new InputFile(Name, this);
        if (again.Length == Length && again._end.AsSpan().SequenceEqual(_end))
        {
            return again;
        }

        again.Dispose();
        throw new InputException($"{Name} was changed while it was being read. Try again.");
    }

    /// <summary>Checks the range against the file before it allocates, so a header's claims cost nothing.</summary>
    public byte[] Read(long offset, long count)
    {
        if (offset < 0 || count < 0 || count > Length - offset || count > Array.MaxLength)
        {
            throw Damaged("it ends before the size that its header states");
        }

        byte[] bytes = new byte[count];
        Read(offset, bytes);
        return bytes;
    }

    public void Read(long offset, Span<byte> bytes)
    {
        try
        {
            while (!bytes.IsEmpty)
            {
                int count = RandomAccess.Read(_handle, bytes, offset);
                offset += count;
                bytes = count > 0 ? bytes[count..] : throw Damaged("it ends too early");
            }
        }
        catch (IOException fault)
        {
            throw Unreadable(fault);
        }
    }

    /// <summary>The whole of a small file.</summary>
    /// <param name="mostBytes">Past this size it is refused.</param>
    /// <param name="kind">What it should be, such as "a paradigm".</param>
    public byte[] ReadAll(int mostBytes, string kind) => Length <= mostBytes
        ? Read(0, Length)
        : throw new InputException($"{Name} is over {mostBytes >> 20} MB, too large for {kind}. Check the path.");

    /// <summary>The whole of a small text file that a person wrote, in any common encoding.</summary>
    /// <inheritdoc cref="ReadAll" path="/param" />
    public string ReadText(int mostBytes, string kind)
    {
        string text = TextEncodings.DecodeFile(ReadAll(mostBytes, kind));
        return text.Contains('\0', StringComparison.Ordinal)
            ? throw new InputException($"{Name} is not a text file, so it cannot be {kind}. Check the path.")
            : FindForeignText() is { } foreign ? throw new InputException(foreign)
            : TextEncodings.Composed(text);
    }

    /// <summary>A message if the text near the file's start is in a code page of another script; else null.</summary>
    public string? FindForeignText() => TextEncodings.FindForeignLine(Read(0, Math.Min(Length, 1 << 20))) is { } line
        ? $"{Name}, line {line}: this text is in a code page that cannot be told. Save the file as UTF-8."
        : null;

    public InputException Damaged(string cause) =>
        new($"{Name} cannot be read: {cause}. Copy or export it again from its source.");

    public void Dispose()
    {
        if (_fullPath is not null)
        {
            _handle.Dispose();
        }
    }

    private InputException Unreadable(Exception fault) => new(
        fault switch
        {
            _ when Directory.Exists(Name) => $"{Name} is a folder. Give the path of a file in it.",
            FileNotFoundException or DirectoryNotFoundException or ArgumentException =>
                $"There is no file '{Name}'. Check the path.",
            UnauthorizedAccessException => $"{Name} may not be read by this user. Check its permissions.",
            NotSupportedException => $"{Name} is a pipe or a device. Save its content as a file first.",
            _ => $"{Name} cannot be read ({fault.Message.TrimEnd('.')}). Check the disk, and close other programs that use it.",
        },
        fault);
}
