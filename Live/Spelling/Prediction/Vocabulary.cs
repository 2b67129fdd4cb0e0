using PhaseBci.Acquisition.Formats;
using PhaseBci.Live.Spelling.Prediction.Ngrams;

namespace PhaseBci.Live.Spelling.Prediction;

/// <summary>Puts a subject's language model together. All the slow work is here, before the run.</summary>
[Experimental("PHASEBCI")]
public static class Vocabulary
{
    public const int LargestFileBytes = 8 << 20;

    private static readonly Lazy<ILanguageModel> English = new(ReadEnglish);

    /// <summary>A general model, under the user's texts, under this subject's earlier typing.</summary>
    /// <param name="textFiles">Plain text in any language, in any usual encoding.</param>
    /// <param name="typedFiles">What earlier runs saved.</param>
    /// <param name="arpaFile">The general model; null for the built-in English.</param>
    /// <exception cref="InputException">A file cannot be read, is too large or is not what it should be.</exception>
    public static ILanguageModel Load(
        IEnumerable<string>? textFiles = null, IEnumerable<string>? typedFiles = null, string? arpaFile = null)
    {
        string texts = string.Join('\n', (textFiles ?? []).Select(ReadPlain));
        string typed = string.Join('\n', (typedFiles ?? []).Select(Read));
        ILanguageModel general = arpaFile is null ? English.Value : ArpaReader.Read(arpaFile);
        return new LearningModel(new LearningModel(general, LearningModel.DoubtOfOthersText).Learn(texts)).Learn(typed);
    }

    internal static string Read(string path)
    {
        using var file = new InputFile(path);
        return file.Length <= LargestFileBytes
            ? TextEncodings.DecodeFile(file.Read(0, file.Length))
            : throw new InputException(
                $"{path} is over {LargestFileBytes >> 20} MB, too long to learn words from. Use a part of it.");
    }

    /// <summary>The table is of speech in general, so sentences of daily life and care are laid over it.</summary>
    internal static ILanguageModel ReadEnglish()
    {
        using Stream table = Resource("english.ngrams");
        using var everyday = new StreamReader(Resource("everyday.txt"));
        IEnumerable<string> sentences = everyday.ReadToEnd().Split('\n').Where(line => !line.StartsWith('#'));
        return new LearningModel(new WordModel(PackedTable.Read(table)), LearningModel.DoubtOfOthersText)
            .Learn(string.Join('\n', sentences));
    }

    private static string ReadPlain(string path) => Read(path) is var text && text.Contains('\0', StringComparison.Ordinal)
        ? throw new InputException($"{path} is not plain text. Save it as a .txt file, and add that.")
        : text;

    private static Stream Resource(string name) => typeof(Vocabulary).Assembly.GetManifestResourceStream($"language/{name}")!;
}
