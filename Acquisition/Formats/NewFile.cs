using System.Text;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Formats;

/// <summary>Makes the files that PhaseBci writes, and never replaces one.</summary>
[Experimental("PHASEBCI")]
public static class NewFile
{
    private const int UnixNoSpace = 28;
    private const int WindowsDiskFull = unchecked((int)0x80070070);

    private static readonly UTF8Encoding Utf8 = new(encoderShouldEmitUTF8Identifier: false);

    /// <summary>An unbuffered new file, in a folder that is made if need be. Others may read it meanwhile.</summary>
    /// <exception cref="InputException">It exists already, or cannot be made.</exception>
    public static FileStream Create(string path)
    {
        if (OperatingSystem.IsWindows() && WindowsNames.FaultOf(path) is { } cause)
        {
            throw new InputException($"'{path}' cannot be written: {cause}. Choose another name.");
        }

        try
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path)) ?? path);
            return new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Path.Exists(path) ? Exists(path) : Unwritable(path, fault);
        }
    }

    /// <summary>Writes a whole file, or leaves none.</summary>
    /// <exception cref="InputException">It exists already, or cannot be written.</exception>
    public static void Write(string path, Action<Stream> write)
    {
        FileStream file = Create(path);
        try
        {
            using (file)
            {
                write(file);
            }
        }
        catch (Exception fault)
        {
            Discard(path);
            if (fault is IOException or UnauthorizedAccessException || IsTooLarge(fault))
            {
                throw Unwritable(path, fault);
            }

            throw;
        }
    }

    /// <summary>Writes a whole file of UTF-8 lines, or leaves none.</summary>
    /// <exception cref="InputException">It exists already, or cannot be written.</exception>
    public static void WriteLines(string path, IEnumerable<string> lines) => Write(path, file =>
    {
        using var text = new StreamWriter(file, Utf8, bufferSize: 1 << 14) { NewLine = "\n" };
        foreach (string line in lines)
        {
            text.WriteLine(line);
        }
    });

    /// <summary>Removes a file or an empty folder that a failed write made, if it can.</summary>
    public static void Discard(string path)
    {
        try
        {
            FileSystemInfo entry = Directory.Exists(path) ? new DirectoryInfo(path) : new FileInfo(path);
            entry.Delete();
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException or ArgumentException)
        {
            // Windows deletes nothing that a virus scanner has open, and that must not hide why the write failed.
        }
    }

    public static InputException Unwritable(string path, Exception fault) =>
        new($"'{path}' cannot be written: {CauseOf(fault)}. Choose another place.", fault);

    public static string CauseOf(Exception fault) => fault switch
    {
        IOException { HResult: UnixNoSpace or WindowsDiskFull } => "the disk is full",
        UnauthorizedAccessException => "this user may not write there",
        _ when IsTooLarge(fault) => "the file has reached the largest size that this disk allows",
        _ => fault.Message.TrimEnd('.'),
    };

    // So .NET reports it on Linux and macOS, as at 4 GB on a FAT32 stick.
    private static bool IsTooLarge(Exception fault) => fault is ArgumentOutOfRangeException { ParamName: "value" };

    private static InputException Exists(string path) =>
        new($"{path} exists already, and PhaseBci never overwrites. Choose another name.");
}
