using System.Globalization;
using MathNet.Numerics.Distributions;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Text;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>What to expect of a model, and whether to calibrate on.</summary>
/// <param name="Expected">The model's cross-validated figures; null where the trials were too few.</param>
/// <param name="ItrBitsPerMinute">The bit rate that follows from them.</param>
/// <param name="WeakTargets">The indices of targets that did worse than luck explains.</param>
/// <param name="AnotherBlockHelps">Whether one more block is likely to be worth its time.</param>
/// <param name="Sentences">All of this for people.</param>
[Experimental("PHASEBCI")]
public sealed record CalibrationAdvice(
    CrossValidation? Expected,
    double? ItrBitsPerMinute,
    IReadOnlyList<int> WeakTargets,
    bool AnotherBlockHelps,
    IReadOnlyList<string> Sentences)
{
    /// <summary>How the sentence on <see cref="WeakTargets"/> starts.</summary>
    public const string WeaknessOpening = "Weak targets";

    private const double Luck = 0.05;
    private const double WorthwhileGain = 0.03;

    /// <summary>
    /// Judges a model and the trials that it was trained on. It trains again on half of them, which takes about as long.
    /// </summary>
    public static CalibrationAdvice For(Model model, TrialSet set, CancellationToken cancellation = default)
    {
        if (model.Validation is not CrossValidation held)
        {
            return new(null, null, [], true, ["There are too few trials to say how well this will work. Record another block."]);
        }

        int targets = model.Paradigm.Targets.Count;
        double rate = Rate(held, targets);

        // One trial of a target, in a calibration that went well, is no reason to calibrate again without it.
        int[] weak = set.Blocks < 2 && held.Accuracy >= model.WantedAccuracy
            ? []
            : WeakTargetSearch.TargetsIn(model, set, cancellation);
        bool atChance = 1 - Binomial.CDF(1.0 / targets, held.Trials, Math.Round(held.Accuracy * held.Trials) - 1) > Luck;
        bool helps = !atChance && model.Kind.Has(DecoderTraits.NeedsCalibration)
            && (GainOfAnotherBlock(model, set, rate, cancellation) is double gain
                ? gain > WorthwhileGain
                : held.Accuracy < model.WantedAccuracy);
        List<string> sentences =
        [
            string.Create(
                CultureInfo.InvariantCulture,
                $"Expect about {100 * held.Accuracy:0} % right after {held.SelectionSeconds:0.00} s, or {rate:0} bit/min, "
                + $"going by {held.Trials} held-out trials. Searching for keys takes longer."),
            atChance ? "That is no better than guessing. Check the electrodes, and that the person looked at the cued targets."
            : helps ? "Another block would probably help."
            : "Another block would change little.",
        ];
        if (weak.Length > 0)
        {
            sentences.Insert(1, Weakness(model.Paradigm, weak));
        }

        return new(held, rate, weak, helps, sentences);
    }

    private static double Rate(CrossValidation held, int targets) =>
        Performance.BitsPerMinute(targets, held.Accuracy, held.SelectionSeconds);

    private static string Weakness(Paradigm paradigm, int[] weak)
    {
        string bands = string.Join(", ", WeakTargetSearch.Bands(paradigm, weak).Select(band =>
            (band.LowHz < band.HighHz ? $"{Wording.Figure(band.LowHz, "0.###")} to " : "") + Wording.Hertz(band.HighHz)));
        return $"{WeaknessOpening}, which are slower or less often right than the others: "
            + $"{string.Join(", ", weak.Select(target => paradigm.Targets[target].Label))}."
            + (bands.Length > 0 ? $" Weak frequencies: {bands}." : "");
    }

    /// <summary>
    /// What is lost to too few trials falls as 1 / n, so the gain from half of them to all foretells the next one.
    /// </summary>
    private static double? GainOfAnotherBlock(Model model, TrialSet set, double rate, CancellationToken cancellation)
    {
        if (model.Kind.Has(DecoderTraits.Network))
        {
            return null;
        }

        int targets = model.Paradigm.Targets.Count;
        Trial[] half =
            [.. set.Trials.OrderBy(trial => trial.Gaze.Target).ThenBy(trial => trial.Block).Where((_, index) => index % 2 == 0)];
        try
        {
            Model smaller = Trainer.Train(set with { Trials = half }, TrainingRequest.Like(model), true, null, cancellation);
            return smaller.Validation is { } fewer
                ? (1 - (Rate(fewer, targets) / rate)) * targets / (model.TrainingTrials + targets)
                : null;
        }
        catch (InputException)
        {
            return null;
        }
    }
}
