using System.Text.RegularExpressions;

namespace PhaseBci.Acquisition.Formats.Text;

/// <summary>The names under which Windows writes somewhere else than to a file of its own.</summary>
[Experimental("PHASEBCI")]
public static partial class WindowsNames
{
    /// <summary>Why a path cannot name a new file on Windows; null if it can.</summary>
    public static string? FaultOf(string path)
    {
        // After a colon comes the name of a hidden stream, which would be added to the file that is named before it.
        string names = Root().Replace(path, "");
        return names.Contains(':', StringComparison.Ordinal) ? "Windows allows no colon in a name"
            : names.Split('\\', '/').FirstOrDefault(Device().IsMatch) is { } device ? $"Windows takes '{device}' for a device"
            : null;
    }

    [GeneratedRegex(@"^([\\/]{2}[?.][\\/])?[A-Za-z]:|^[\\/]{2}[^\\/]+")]
    private static partial Regex Root();

    [GeneratedRegex(
        @"^(CON|PRN|AUX|NUL|CONIN\$|CONOUT\$|(COM|LPT)[1-9]) *(\.|$)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Device();
}
