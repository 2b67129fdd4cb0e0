using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Deciding;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>Measures a decoder on trials that nothing was fitted, scaled, selected or tuned on.</summary>
public static class Evaluator
{
    /// <summary>Trains a model for each fold, on all cores, and tests it.</summary>
    /// <param name="set">One person's trials.</param>
    /// <param name="request">What to train. Its <see cref="TrainingRequest.Blocks"/> gives way to the plan.</param>
    /// <param name="plan">By default, five folds.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1, on any thread.</param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="InputException">The request or the plan does not suit the trials.</exception>
    public static Performance Evaluate(
        TrialSet set,
        TrainingRequest request,
        EvaluationPlan? plan = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        DecoderSetup setup = Trainer.Check(set, request);
        if (plan?.OffsetStepSeconds is not null)
        {
            return new WindowOffsets(setup, request, plan).Evaluate(set, progress, cancellation);
        }

        if (plan?.CuedTrials is int cued)
        {
            TrialSet all = plan.Test is null ? set : set with
            {
                Trials = [.. set.Trials, .. Like(set, plan.Test).Trials],
                Warnings = [.. set.Warnings, .. plan.Test.Warnings],
            };
            return OnlineEvaluator.Evaluate(
                all, request, cued + (plan.Test is null ? 0 : set.Trials.Count), progress, cancellation);
        }

        var results = Folds(
            set,
            request,
            plan,
            (model, test) => (Model: model, Outcomes: Test(model, test, cancellation, request.Gaze), test.Warnings),
            progress,
            cancellation);
        IEnumerable<string> ofTestFiles = plan?.Test is null ? [] : results[0].Warnings;
        return new Performance(setup.Targets, [.. results.SelectMany(fold => fold.Outcomes)])
        {
            WindowSeconds = setup.WindowSeconds,
            Decoders = [.. results.Select(fold => fold.Model.Decoder)],
            Warnings = [.. AutoChoice.NotesOf([.. results.Select(fold => fold.Model)]).Concat(ofTestFiles).Distinct()],
        };
    }

    /// <summary>Trains a model for each fold, on all cores, and uses it with the fold's test trials.</summary>
    internal static T[] Folds<T>(
        TrialSet set,
        TrainingRequest request,
        EvaluationPlan? plan,
        Func<Model, TrialSet, T> use,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        DecoderSetup setup = Trainer.Check(set, request);
        plan ??= new EvaluationPlan();
        plan = plan.Test is null ? plan : plan with { Test = Known(Like(set, plan.Test), setup) };
        IDecoderKind? kind = DecoderLookup.TryFind(request.Decoder, request.ExtraDecoders);
        bool needsTraining = kind?.Has(DecoderTraits.NeedsCalibration) ?? true;
        (TrialSet Train, TrialSet Test)[] folds = plan.Split(Known(set, setup), needsTraining);
        return Work.Map(folds.Length, Fold, progress, cancellation);

        T Fold(int fold, IProgress<double>? own) =>
            use(Trainer.Train(folds[fold].Train, request, validate: false, own.Part(0, 0.9), cancellation), folds[fold].Test);
    }

    /// <summary>Decides every trial of a set, all of which must reach the end of the model's window.</summary>
    internal static TrialOutcome[] Test(Model model, TrialSet set, CancellationToken cancellation, GazeRule? gaze = null)
    {
        Decider decider = Deciders.ForEvaluation(model, gaze);
        return [.. model.Montage.Condition(set, decider.WindowEnd).Select(trial =>
        {
            cancellation.ThrowIfCancellationRequested();
            return new TrialOutcome(trial.Gaze, decider.Decide(trial));
        })];
    }

    private static TrialSet Like(TrialSet set, TrialSet test)
    {
        SampleRates.RequireSame(
            new SignalInfo(test.Source, [], test.SignalRateHz), set.SignalRateHz, set.Source,
            "Use recordings of one rate together.");
        return set.Channels.SequenceEqual(test.Channels)
            ? test
            : throw new ArgumentException("The test trials must be cut with the channels of the training trials.", nameof(test));
    }

    internal static TrialSet Known(TrialSet set, DecoderSetup setup)
    {
        set = (set with { Trials = [.. set.Trials.Where(trial => trial.Gaze != Gaze.Unknown)] }).Reaching(setup.WindowEnd);
        return set.Blocks > 0 ? set : throw new InputException(
            $"{set.Source} has no trial with a known target that lasts to the end of the window. "
            + "Give labelled recordings, or a shorter window.");
    }
}
