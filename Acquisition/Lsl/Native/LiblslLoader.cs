using System.Runtime.InteropServices;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Lsl.Native;

/// <summary>Finds and loads liblsl. It is never unloaded, since it keeps threads of its own.</summary>
internal static class LiblslLoader
{
    private const string Runtime = "libstdc++.so.6";
    private const DllImportSearchPath Places = DllImportSearchPath.AssemblyDirectory | DllImportSearchPath.SafeDirectories;

    public static Liblsl Load(string? path)
    {
        path ??= Environment.GetEnvironmentVariable("PHASEBCI_LIBLSL") is { Length: > 0 } named ? named : null;
        string[] names = path is null ? UsualNames() : [Path.GetFullPath(path)];
        return names.Select(TryLoad).FirstOrDefault(library => library is not null) ?? throw new InputException(path is null
            ? "No liblsl was found. Install it, as with 'conda install -c conda-forge liblsl', or give its path after --liblsl."
            : $"liblsl could not be loaded from {path}. Give the path of one built for this computer, or leave out --liblsl.");
    }

    /// <summary>
    /// The active conda environment's, then the system's. .NET makes <c>lsl.dll</c>, <c>liblsl.so</c> or <c>liblsl.dylib</c> of
    /// <c>lsl</c>.
    /// </summary>
    private static string[] UsualNames()
    {
        string? condaPrefix = Environment.GetEnvironmentVariable("CONDA_PREFIX");
        (string inConda, string[] inSystem) = OperatingSystem.IsWindows() ? (@"Library\bin\lsl.dll", ["lsl"])
            : OperatingSystem.IsMacOS() ? ("lib/liblsl.dylib", ["lsl", .. MacPlaces()])
            : ("lib/liblsl.so", new[] { "lsl", "liblsl.so.2", "/usr/local/lib/liblsl.so" });
        return string.IsNullOrEmpty(condaPrefix) ? inSystem : [Path.GetFullPath(Path.Join(condaPrefix, inConda)), .. inSystem];
    }

    private static Liblsl? TryLoad(string name)
    {
        try
        {
            // Only when it is given a whole path and no places does Windows look beside a library for those that it needs.
            return new Liblsl(Path.IsPathRooted(name)
                ? NativeLibrary.Load(FileOf(name))
                : NativeLibrary.Load(name, typeof(Liblsl).Assembly, Places));
        }
        catch (EntryPointNotFoundException fault)
        {
            throw new InputException($"{name} is not liblsl, or is too old. Install 1.16, or leave out --liblsl.", fault);
        }
        catch (Exception fault) when (fault is DllNotFoundException or BadImageFormatException)
        {
            return fault.Message.Contains($"{Runtime}: version", StringComparison.Ordinal) && RuntimeBeside(name) is { } newer
                ? throw new OldRuntimeException(newer)
                : null;
        }
    }

    private static string? RuntimeBeside(string name) =>
        File.Exists(name) && (File.ResolveLinkTarget(name, returnFinalTarget: true)?.FullName ?? name) is var file
        && Path.Join(Path.GetDirectoryName(file), Runtime) is var runtime && File.Exists(runtime)
            ? runtime
            : null;

    private static string[] MacPlaces() =>
    [
        "/opt/homebrew/lib/liblsl.dylib",
        "/usr/local/lib/liblsl.dylib",
        "/opt/homebrew/Frameworks/lsl.framework",
        "/usr/local/Frameworks/lsl.framework",
        "/Library/Frameworks/lsl.framework",
    ];

    /// <summary>On macOS liblsl also comes as a framework: a folder with the library in it.</summary>
    private static string FileOf(string name) =>
        Path.TrimEndingDirectorySeparator(name).EndsWith(".framework", StringComparison.Ordinal) ? Path.Join(name, "lsl") : name;
}
