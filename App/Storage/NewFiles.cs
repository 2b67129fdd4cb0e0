using System.Globalization;
using System.Text;
using PhaseBci.Acquisition.Formats;

namespace PhaseBci.App.Storage;

/// <summary>Paths for files that are about to be written. Nothing that exists is ever replaced.</summary>
internal static class NewFiles
{
    /// <summary>The usual file systems of Windows and macOS ignore case.</summary>
    public static StringComparer PathComparer { get; } =
        OperatingSystem.IsLinux() ? StringComparer.Ordinal : StringComparer.OrdinalIgnoreCase;

    public static string DatedPath(string folder, string purpose, string extension) => FreePath(
        folder, string.Create(CultureInfo.InvariantCulture, $"{TimeProvider.System.GetLocalNow():yyyy-MM-dd-HHmmss}-{purpose}"),
        extension);

    /// <summary>The name itself, or else the name with the first number that is free.</summary>
    public static string FreePath(string folder, string name, string extension)
    {
        string stem = Path.Combine(Directory.CreateDirectory(folder).FullName, name);
        return Enumerable.Range(1, int.MaxValue - 1)
            .Select(count => count == 1 ? stem + extension : FormattableString.Invariant($"{stem}-{count}{extension}"))
            .First(path => !Path.Exists(path));
    }

    /// <summary>Checks a path that the user gave before the work starts, so that none is lost to a slip.</summary>
    public static string Claim(string path)
    {
        if (Path.GetFileName(path).Length == 0)
        {
            throw new InputException($"'{path}' names no file. Add a file's name to it.");
        }

        NewFile.Create(path).Dispose();
        File.Delete(path);
        return Path.GetFullPath(path);
    }

    public static void WriteText(string path, string text) =>
        NewFile.Write(path, file => file.Write(Encoding.UTF8.GetBytes(text)));
}
