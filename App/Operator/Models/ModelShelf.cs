using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.App.Storage;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Operator.Models;

/// <summary>Names a subject's models and puts them away, by moving their files. No model changes, and none is lost.</summary>
internal static class ModelShelf
{
    private const int LongestName = 60;

    /// <summary>The file's name is the model's, so every command and journal calls it that.</summary>
    /// <returns>Its new path.</returns>
    public static string Rename(string path, string? typed)
    {
        string name = TextEncodings.Composed(typed ?? "").Trim();
        if (name.Length is 0 or > LongestName || name[0] == '.' || WindowsNames.FaultOf(name) is not null
            || name.Any(letter => char.IsControl(letter) || @"/\:*?""<>|".Contains(letter, StringComparison.Ordinal)))
        {
            throw new InputException($"'{name}' cannot be a model's name. Give up to {LongestName} letters, digits and spaces.");
        }

        string named = Path.Combine(Path.GetDirectoryName(path)!, name + ModelFile.Extension);
        if (Path.Exists(named) && !NewFiles.PathComparer.Equals(named, path))
        {
            throw new InputException($"There is a model called '{name}' already. Give another name.");
        }

        File.Move(path, named);
        return named;
    }

    /// <summary>Moves it to where no run looks for a model.</summary>
    public static string PutAway(string path, SubjectFolder subject) => Move(path, subject.PutAway.Root);

    public static string BringBack(string path, SubjectFolder subject) => Move(path, subject.Root);

    private static string Move(string path, string folder)
    {
        string moved = NewFiles.FreePath(folder, Path.GetFileNameWithoutExtension(path), ModelFile.Extension);
        File.Move(path, moved);
        return moved;
    }
}
