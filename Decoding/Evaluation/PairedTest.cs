namespace PhaseBci.Decoding.Evaluation;

/// <summary>
/// Wilcoxon's signed-rank test over people between two rows: two-sided, and not corrected for the number of tests.
/// </summary>
/// <param name="First">One row.</param>
/// <param name="Second">Another, of the same people.</param>
[Experimental("PHASEBCI")]
public sealed record PairedTest(ComparisonRow First, ComparisonRow Second)
{
    /// <summary>The p of the difference in accuracy. With fewer than six people it cannot fall under 0.05.</summary>
    public double AccuracyP => P(person => person.Accuracy);

    /// <summary>The p of the difference in bit rate, which is the one to read where decoders stop early.</summary>
    public double ItrP => P(person => person.ItrBitsPerMinute);

    private double P(Func<Performance, double> figure) =>
        SignedRank.P(First.People.Zip(Second.People, (first, second) => figure(first) - figure(second)));
}
