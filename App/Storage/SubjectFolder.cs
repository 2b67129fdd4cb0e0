using System.Text.RegularExpressions;
using PhaseBci.Acquisition.Formats.Text;

namespace PhaseBci.App.Storage;

/// <summary>One subject's recordings, models and typed text, under a code and never a name.</summary>
internal sealed partial class SubjectFolder
{
    public const string DefaultCode = "anonymous";
    public const string SimulatedCode = "simulated";
    public const string RecordingExtension = ".xdf";
    public const string TypedExtension = ".txt";

    public SubjectFolder(string subjectsFolder, string code)
    {
        Code = Check(code);
        Root = Path.Combine(subjectsFolder, code);
    }

    public string Code { get; }

    public string Root { get; }

    /// <summary>Holds the models that no run takes by itself.</summary>
    public SubjectFolder PutAway => new(Root, "put-away");

    public static string Check(string code) =>
        !Allowed().IsMatch(code) ? throw new InputException(
            $"'{code}' cannot be a subject code. Use up to 32 letters, digits, '-' and '_', such as s01, and not a name.")
        : WindowsNames.FaultOf(code) is not null ? throw new InputException(
            $"'{code}' cannot be a subject code, as Windows allows no folder of that name. Use one such as {code}-01.")
        : code;

    /// <summary>A path that nothing has yet, such as <c>2026-03-01-141503-calibration.xdf</c>.</summary>
    public string NewFile(string purpose, string extension) => NewFiles.DatedPath(Root, purpose, extension);

    /// <summary>The files with this extension, newest first.</summary>
    public IReadOnlyList<string> Files(string extension) => Directory.Exists(Root)
        ? [.. Directory.GetFiles(Root, $"*{extension}").OrderByDescending(File.GetLastWriteTimeUtc)]
        : [];

    [GeneratedRegex(@"^[A-Za-z0-9_-]{1,32}\z")]
    private static partial Regex Allowed();
}
