using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>One decoder at one window, on every person of a <see cref="Comparison"/>.</summary>
/// <param name="Request">What was evaluated.</param>
/// <param name="People">Each person's figures, in their order.</param>
[Experimental("PHASEBCI")]
public sealed record ComparisonRow(TrainingRequest Request, IReadOnlyList<Performance> People)
{
    /// <summary>The window that was used.</summary>
    public double WindowSeconds => People[0].WindowSeconds;

    /// <summary>The mean over people.</summary>
    public double Accuracy => People.Average(person => person.Accuracy);

    /// <summary>The mean over people.</summary>
    public double SelectionSeconds => People.Average(person => person.SelectionSeconds);

    /// <summary>The mean of each person's own rate.</summary>
    public double ItrBitsPerMinute => People.Average(person => person.ItrBitsPerMinute);

    /// <summary>Everyone's trials together, for counts and the confusion matrix.</summary>
    public Performance Pooled => new(People[0].Targets, [.. People.SelectMany(person => person.Outcomes)])
    {
        WindowSeconds = WindowSeconds,
        Decoders = [.. People.SelectMany(person => person.Decoders)],
        Warnings = [.. People.SelectMany(person => person.Warnings).Distinct()],
    };
}
