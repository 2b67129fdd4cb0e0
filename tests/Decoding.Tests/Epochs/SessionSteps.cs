using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Epochs;

/// <summary>The product's steps on a <see cref="Session"/>, ended with the test.</summary>
internal static class SessionSteps
{
    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static TrialSet Cut(this Session session) =>
        TrialSet.Cut([session.Recording], session.Paradigm, cancellation: Cancellation);

    public static Model Train(this Session session, TrainingRequest request) =>
        Trainer.Train(session.Cut(), request, null, Cancellation);

    public static Performance Evaluate(this Session session, TrainingRequest request, EvaluationPlan? plan = null) =>
        Evaluator.Evaluate(session.Cut(), request, plan, null, Cancellation);

    public static IReadOnlyList<Selection> Decode(this Session session, Model model, DecodingOptions? options = null) =>
        Replay.Decode(session.Recording, model, options, null, Cancellation).Selections;

    public static int?[] Select(this Session session, Model model, DecodingOptions? options = null) =>
        [.. session.Decode(model, options).Select(selection => selection.Target)];
}
