using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>Several decoders and windows on several people.</summary>
/// <param name="Rows">One for each request, in their order.</param>
[Experimental("PHASEBCI")]
public sealed record Comparison(IReadOnlyList<ComparisonRow> Rows)
{
    /// <summary>A test between every two rows with the same window; none where there is only one person.</summary>
    public IReadOnlyList<PairedTest> Tests =>
    [
        .. Rows.SelectMany((first, index) => Rows.Skip(index + 1)
            .Where(second => second.WindowSeconds == first.WindowSeconds && first.People.Count > 1)
            .Select(second => new PairedTest(first, second))),
    ];

    /// <summary>Evaluates every request on every person, on all cores.</summary>
    /// <param name="people">Each one's trials and plan, which is by default five folds; at least one.</param>
    /// <param name="requests">The decoders and windows.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1, on any thread.</param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="Core.InputException">A request or the plan does not suit someone's trials.</exception>
    public static Comparison Run(
        IReadOnlyList<(TrialSet Trials, EvaluationPlan? Plan)> people,
        IReadOnlyList<TrainingRequest> requests,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        ArgumentOutOfRangeException.ThrowIfZero(people.Count);

        // A mistyped name should not come to light after minutes of work.
        foreach (TrainingRequest request in requests)
        {
            Trainer.Check(people[0].Trials, request);
        }

        Performance Cell(int cell, IProgress<double>? own)
        {
            (TrialSet trials, EvaluationPlan? plan) = people[cell % people.Count];
            return Evaluator.Evaluate(trials, requests[cell / people.Count], plan, own, cancellation);
        }

        Performance[] cells = Work.Map(requests.Count * people.Count, Cell, progress, cancellation);
        return new Comparison([.. requests.Zip(cells.Chunk(people.Count), (request, row) => new ComparisonRow(request, row))]);
    }
}
