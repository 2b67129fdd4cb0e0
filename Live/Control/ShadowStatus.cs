using MathNet.Numerics.Distributions;

namespace PhaseBci.Live.Control;

/// <summary>How a shadow has done beside the model in use, since either of them came.</summary>
/// <param name="Model">Its name.</param>
/// <param name="Agreed">How often it chose as the model in use did.</param>
/// <param name="Compared">Of how many selections.</param>
/// <param name="Hurried">How often it had not decided by then, and had to give its favourite so far.</param>
[Experimental("PHASEBCI")]
public sealed record ShadowStatus(string Model, int Agreed = 0, int Compared = 0, int Hurried = 0)
{
    private const double Significance = 0.05;

    /// <summary>Whether a swap began the count again, since a comparison holds for one pair of models.</summary>
    public bool SinceSwap { get; init; }

    /// <summary>The shadow's figures in the trials whose target is known.</summary>
    public PairedScore Own { get; init; } = new();

    /// <summary>Those of the model in use, in the same trials.</summary>
    public PairedScore InUse { get; init; } = new();

    /// <summary>McNemar's exact test of the two accuracies, two-sided.</summary>
    public double AccuracyP => SignTest(Own.AloneRight, InUse.AloneRight);

    /// <summary>The sign test of the two times, whose order is known also where the shadow was hurried.</summary>
    public double TimeP => SignTest(Own.Sooner, InUse.Sooner);

    public string Describe() => $"The shadow, {Model}, agreed on {Agreed} of {Wording.Count(Compared, "selection")}."
        + (SinceSwap ? " The count began again at the last swap." : "")
        + (Hurried > 0 ? $" In {Hurried} it was slower, and gave only its favourite so far." : "")
        + (Own.Trials == 0 ? "" :
            $" Of {Wording.Count(Own.Trials, "trial")} with a known target it had {Wording.Percent(Own.Accuracy)} right, after "
            + $"{(Hurried > 0 ? "at least " : "")}{Wording.Seconds(Own.SelectionS)}; the model in use had "
            + $"{Wording.Percent(InUse.Accuracy)}, after {Wording.Seconds(InUse.SelectionS)}. The difference in accuracy "
            + $"{Verdict(AccuracyP)}, and that in time {Verdict(TimeP)}.");

    private static double SignTest(int one, int other) =>
        one == other ? 1 : Math.Min(1, 2 * Binomial.CDF(0.5, one + other, Math.Min(one, other)));

    private static string Verdict(double p) => (p < Significance ? "is more than chance" : "may be chance")
        + (p < 0.001 ? " (p < 0.001)" : $" (p = {Wording.Figure(p, "0.###")})");
}

/// <summary>One of two models that decided the same trials.</summary>
/// <param name="Trials">Their number.</param>
/// <param name="Right">How many it had right.</param>
/// <param name="AloneRight">How many of those the other had wrong.</param>
/// <param name="Sooner">In how many it decided before the other.</param>
/// <param name="Seconds">The sum of its times from onset to decision.</param>
[Experimental("PHASEBCI")]
public sealed record PairedScore(int Trials = 0, int Right = 0, int AloneRight = 0, int Sooner = 0, double Seconds = 0)
{
    public double Accuracy => (double)Right / Trials;

    public double SelectionS => Seconds / Trials;

    internal PairedScore Add(bool isRight, bool otherIsRight, double seconds, bool isSooner) => new(
        Trials + 1, Right + (isRight ? 1 : 0), AloneRight + (isRight && !otherIsRight ? 1 : 0), Sooner + (isSooner ? 1 : 0),
        Seconds + seconds);
}
