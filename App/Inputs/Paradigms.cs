using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Inputs;

/// <summary>What the program asks of paradigms.</summary>
internal static class Paradigms
{
    public const string Default = Settings.DefaultParadigm;

    /// <summary>Whether a name or a file is meant as a paradigm, by its ending or its content.</summary>
    public static bool IsParadigm(string source) => source.EndsWith(".toml", StringComparison.OrdinalIgnoreCase)
        || (File.Exists(source) ? HasTargets(source) : BuiltInParadigms.Names.Contains(source, StringComparer.OrdinalIgnoreCase));

    /// <summary>The range of the targets' frequencies, and the rate of their codes.</summary>
    public static string Frequencies(this Paradigm paradigm)
    {
        double[] hertz = [.. paradigm.Targets.Select(target => target.FrequencyHz).Where(hz => hz > 0).Distinct().Order()];
        string?[] kinds =
        [
            hertz switch
            {
                [] => null,
                [var only] => Wording.Hertz(only),
                [var lowest, .., var highest] => $"{Wording.Figure(lowest, "0.###")} to {Wording.Hertz(highest)}",
            },
            paradigm.CodeHz is { } rate ? $"codes at {Wording.Hertz(rate)}" : null,
        ];
        return string.Join(" and ", kinds.OfType<string>());
    }

    private static bool HasTargets(string path)
    {
        using var file = new InputFile(path);
        byte[] bytes = file.Length <= Limits.ParadigmBytes ? file.Read(0, file.Length) : [];

        // The product's own recordings hold their paradigm's text too.
        return !bytes.AsSpan().StartsWith("XDF:"u8)
            && TextEncodings.DecodeFile(bytes).Contains("[[target]]", StringComparison.OrdinalIgnoreCase);
    }
}
