using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Inputs;

/// <summary>What the program asks of paradigms.</summary>
internal static class Paradigms
{
    public const string Default = Settings.DefaultParadigm;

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
}
