using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>One person's test trials, each with the decoder of its fold, to stand for looks at the targets.</summary>
[Experimental("PHASEBCI")]
public sealed class HeldOutLooks : ILooks
{
    private readonly ILookup<int?, (Model Model, Decider Decider, Trial Trial)> _byTarget;

    /// <exception cref="InputException">The request or the plan does not suit the trials, or a target has none.</exception>
    public HeldOutLooks(
        TrialSet set, TrainingRequest request, EvaluationPlan? plan, IProgress<double>? progress, CancellationToken cancellation)
    {
        var folds = Evaluator.Folds(set, request, plan, (model, test) => (Model: model, Test: test), progress, cancellation);
        Paradigm = set.Paradigm;
        Warnings = [.. folds.SelectMany(fold => fold.Model.Notes).Distinct()];
        _byTarget = (
            from fold in folds
            let decider = Decider.For(fold.Model)
            from trial in fold.Model.Montage.Condition(fold.Test, decider.WindowEnd)
            select (fold.Model, decider, trial)).ToLookup(look => look.trial.Gaze.Target);
        RequireEveryTarget(set, [.. _byTarget.Select(looks => looks.First().Trial)]);
    }

    public Paradigm Paradigm { get; }

    public IReadOnlyList<string> Warnings { get; }

    public DrawnLook Look(int target, Random random, Func<IDecoderKind, double[]> priorFor)
    {
        (Model model, Decider decider, Trial trial) = _byTarget[target].ElementAt(random.Next(_byTarget[target].Count()));
        double[] prior = priorFor(model.Kind);
        return new(decider.Decide(trial, prior), [.. decider.Probabilities], prior);
    }

    internal static void RequireEveryTarget(TrialSet set, Trial[] trials)
    {
        if (set.Paradigm.Targets.Where((_, target) => trials.All(trial => trial.Gaze.Target != target)).FirstOrDefault()
            is { } none)
        {
            throw new InputException($"{set.Source} has no test trial of target '{none.Label}'. Give recordings of all.");
        }
    }
}
