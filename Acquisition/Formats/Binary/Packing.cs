using System.IO.Compression;
using Microsoft.Win32.SafeHandles;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Formats.Binary;

/// <summary>Unpacks gzip, and holds every archive to a size that EEG can have.</summary>
internal static class Packing
{
    /// <summary>The best ratio that deflate reaches, and so the most that a compressed variable can truly hold.</summary>
    public const int BestRatio = 1032;

    private const int MostRatio = 100;
    private const long SpareBytes = 64 << 20;

    public static bool IsGzip(ReadOnlySpan<byte> start) => start is [0x1F, 0x8B, ..];

    /// <summary>Opens a file, or what it holds if it is gzip.</summary>
    public static InputFile Open(string path)
    {
        var file = new InputFile(path);
        if (!IsGzip(file.Read(0, Math.Min(file.Length, 2))))
        {
            return file;
        }

        using (file)
        {
            return Unpack(file);
        }
    }

    public static double MostUnpackedBytes(long packedBytes) => SpareBytes + (MostRatio * (double)packedBytes);

    public static void CheckSwelling(string name, long packedBytes, long unpackedBytes)
    {
        if (unpackedBytes > MostUnpackedBytes(packedBytes))
        {
            throw new InputException(
                $"{name} unpacks to over {MostRatio} times its size, which EEG does not. If you trust it, unpack it first.");
        }
    }

    // Readers seek, and make several passes, so the content goes to the disk and not into memory.
    private static InputFile Unpack(InputFile file)
    {
        using var packed = new FileRange(file, 0, file.Length);
        using var content = new GZipStream(packed, CompressionMode.Decompress);
        SafeFileHandle? copy = null;
        try
        {
            copy = CreateScratchFile();
            byte[] buffer = new byte[1 << 16];
            long length = 0;
            while (content.Read(buffer) is > 0 and var count)
            {
                CheckSwelling(file.Name, packed.Position, length + count);
                RandomAccess.Write(copy, buffer.AsSpan(0, count), length);
                length += count;
            }

            return new InputFile(file.Name, copy, length);
        }
        catch (Exception fault)
            when (fault is InputException or InvalidDataException or IOException or UnauthorizedAccessException)
        {
            copy?.Dispose();
            throw fault as InputException ?? (fault is InvalidDataException
                ? file.Damaged("its compressed content is damaged")
                : new InputException(
                    $"{file.Name} cannot be unpacked into {Path.GetTempPath()}: {NewFile.CauseOf(fault)}. Unpack it elsewhere.",
                    fault));
        }
    }

    /// <summary>A file that only this user can read, and that goes with the process, also if that is killed.</summary>
    private static SafeFileHandle CreateScratchFile()
    {
        string path = Path.GetTempFileName();
        FileOptions options = OperatingSystem.IsWindows() ? FileOptions.DeleteOnClose : FileOptions.None;
        SafeFileHandle handle = File.OpenHandle(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, options);
        if (!OperatingSystem.IsWindows())
        {
            File.Delete(path);
        }

        return handle;
    }
}
