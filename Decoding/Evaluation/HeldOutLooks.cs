using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Deciding;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Looks;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>One person's test trials, each with the decoder of its fold, to stand for looks at the targets.</summary>
[Experimental("PHASEBCI")]
public sealed class HeldOutLooks : ILooks
{
    private readonly ILookup<int?, (Fold Fold, Trial Trial)> _byTarget;
    private readonly SearchingGaze? _gaze;

    /// <exception cref="InputException">The request or the plan does not suit the trials, or a target has none.</exception>
    public HeldOutLooks(
        TrialSet set, TrainingRequest request, EvaluationPlan? plan, IProgress<double>? progress, CancellationToken cancellation,
        TypistKind typist = TypistKind.Ideal)
    {
        // All folds stand for one person, whose last key and rest go from trial to trial.
        var memory = new GazeMemory(default, learns: false);
        Fold[] folds = Evaluator.Folds(
            set,
            request,
            plan,
            (model, test) => new Fold(model, test, Deciders.ForEvaluation(model, request.Gaze, memory)),
            progress,
            cancellation);
        Paradigm = set.Paradigm;
        Warnings = [.. folds.SelectMany(fold => fold.Model.Notes).Distinct()];
        _byTarget = folds.SelectMany(fold => fold.Test.Trials, (fold, trial) => (Fold: fold, Trial: trial))
            .ToLookup(look => look.Trial.Gaze.Target);
        RequireEveryTarget(set, [.. _byTarget.Select(looks => looks.First().Trial)]);
        _gaze = typist == TypistKind.Searching ? new SearchingGaze(plan?.Test ?? set, folds[0].Decider.WindowEnd) : null;
    }

    public Paradigm Paradigm { get; }

    public IReadOnlyList<string> Warnings { get; }

    public DrawnLook Look(int target, Random random, Func<IDecoderKind, double[]> priorFor)
    {
        (Fold fold, Trial trial) = _byTarget[target].ElementAt(random.Next(_byTarget[target].Count()));
        trial = _gaze?.Toward(trial, other => _byTarget[other].MinBy(look => look.Fold != fold).Trial, random) ?? trial;
        trial = fold.Model.Montage.Condition(fold.Test with { Trials = [trial] }, fold.Decider.WindowEnd)[0];
        double[] prior = priorFor(fold.Model.Kind);
        return new(fold.Decider.Decide(trial, prior), [.. fold.Decider.Probabilities], prior);
    }

    internal static void RequireEveryTarget(TrialSet set, Trial[] trials)
    {
        if (set.Paradigm.Targets.Where((_, target) => trials.All(trial => trial.Gaze.Target != target)).FirstOrDefault()
            is { } none)
        {
            throw new InputException($"{set.Source} has no test trial of target '{none.Label}'. Give recordings of all.");
        }
    }

    private sealed record Fold(Model Model, TrialSet Test, Decider Decider);
}
