using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using static System.FormattableString;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>The frequencies at which a target's response is looked for. One that lies on the mains is never among them.</summary>
internal static class Harmonics
{
    public const int Most = 10;

    private const double MainsGuardHz = 1;
    private const double SameFrequencyHz = 1e-3;

    public static IReadOnlyList<double> MainsHz { get; } = [50, 60];

    public static DecoderOption Option(int count) =>
        new("harmonics", Invariant($"{count}"), "multiples of a target's frequency to use, the fundamental included");

    /// <summary>For each target, those of its first harmonics that can be used.</summary>
    public static double[][] Of(DecoderSetup setup, DecoderOption option) => Of(setup, setup.Options.Count(option, 1, Most));

    public static double[][] Of(DecoderSetup setup, int count) =>
        [.. setup.Paradigm.Targets.Select(target => Of(setup, target, count))];

    /// <summary>Why a decoder that knows only frequencies cannot be used; null if it can.</summary>
    public static string? WhyFrequencyIsNotEnough(Paradigm paradigm)
    {
        Target[] rising = [.. paradigm.Targets.OrderBy(target => target.FrequencyHz)];
        return rising.Zip(rising.Skip(1))
            .Where(pair => pair.Second.FrequencyHz - pair.First.FrequencyHz < SameFrequencyHz)
            .Select(pair => Invariant($"it tells targets apart by frequency alone, and '{pair.First.Label}' and ")
                + Invariant($"'{pair.Second.Label}' both flicker at {pair.First.FrequencyHz:0.###} Hz"))
            .FirstOrDefault() ?? WhyMainsHidesATarget(paradigm);
    }

    /// <summary>Why a target cannot be seen; null if all can.</summary>
    public static string? WhyMainsHidesATarget(Paradigm paradigm) => paradigm.Targets
        .Where(target => OnMains(target.FrequencyHz))
        .Select(target => Invariant($"'{target.Label}' flickers at {target.FrequencyHz:0.###} Hz, which is the mains"))
        .FirstOrDefault();

    private static double[] Of(DecoderSetup setup, Target target, int count)
    {
        double fundamentalHz = setup.Paradigm.ShownHz(target), nyquistHz = setup.SampleRateHz / 2;
        return fundamentalHz < nyquistHz
            ? [.. Enumerable.Range(1, count).Select(n => n * fundamentalHz).Where(hz => hz < nyquistHz && !OnMains(hz))]
            : throw new InputException(
                Invariant($"Target '{target.Label}' flickers at {fundamentalHz:0.###} Hz, which EEG sampled at ")
                + Invariant($"{setup.SampleRateHz:0.###} Hz cannot hold. Sample at more than twice that frequency."));
    }

    private static bool OnMains(double frequencyHz) => MainsHz.Any(mainsHz => Math.Abs(frequencyHz - mainsHz) < MainsGuardHz);
}
