using PhaseBci.Acquisition.Formats;

namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>Reads what a <see cref="LanguageModel"/> learns from.</summary>
[Experimental("PHASEBCI")]
public static class Vocabulary
{
    public const int LargestFileBytes = 8 << 20;

    /// <summary>A model of the starter word list, the user's texts and this subject's earlier typing.</summary>
    /// <param name="textFiles">Plain text in any language, in any usual encoding.</param>
    /// <param name="typedFiles">What earlier runs saved.</param>
    /// <exception cref="InputException">A file cannot be read, is too large or is not text.</exception>
    public static LanguageModel Load(IEnumerable<string>? textFiles = null, IEnumerable<string>? typedFiles = null)
    {
        var model = new LanguageModel();
        using var starter = new StreamReader(typeof(Vocabulary).Assembly.GetManifestResourceStream("words/english")!);
        model.LearnRanked(
        [
            .. starter.ReadToEnd().Split('\n').Where(line => !line.StartsWith('#'))
                .SelectMany(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)),
        ]);
        foreach (string path in textFiles ?? [])
        {
            string text = Read(path);
            model.LearnText(text.Contains('\0', StringComparison.Ordinal)
                ? throw new InputException($"{path} is not plain text. Save it as a .txt file, and add that.")
                : text);
        }

        foreach (string path in typedFiles ?? [])
        {
            model.LearnTyped(Read(path));
        }

        return model;
    }

    internal static string Read(string path)
    {
        using var file = new InputFile(path);
        return file.Length <= LargestFileBytes
            ? TextEncodings.DecodeFile(file.Read(0, file.Length))
            : throw new InputException(
                $"{path} is over {LargestFileBytes >> 20} MB, too long to learn words from. Use a part of it.");
    }
}
