using System.Text.RegularExpressions;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Spelling.Measuring;

/// <summary>What typing is measured on: a to z, apostrophes and single spaces, with a space after each sentence.</summary>
[Experimental("PHASEBCI")]
public static partial class Sentences
{
    public const string Signs = Words.Latin + "' ";

    [GeneratedRegex(@"[^a-z'\s]")]
    private static partial Regex OtherSigns { get; }

    /// <summary>One from each line that has any.</summary>
    /// <exception cref="InputException">The file cannot be read, or has none.</exception>
    public static string[] Read(string path)
    {
        using var file = new InputFile(path);
        return Clean(file.ReadText(Vocabulary.LargestFileBytes, "a file of sentences")) is [_, ..] sentences
            ? sentences
            : throw new InputException($"{path} has no letters from a to z. Give a file with an English sentence on each line.");
    }

    public static string[] Clean(string text) =>
    [
        .. from line in OtherSigns.Replace(text.ToLowerInvariant().Replace('’', '\''), "").Split('\n', '\r')
           let words = line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries)
           where words.Length > 0
           select string.Join(' ', words) + " ",
    ];
}
