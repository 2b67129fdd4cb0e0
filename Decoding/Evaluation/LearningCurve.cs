using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Networks;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>
/// How a network did after each epoch, on the first window of its training trials and of test trials. The test trials are those
/// of the first fold, and have no say in the training.
/// </summary>
[Experimental("PHASEBCI")]
public sealed record LearningCurve(IReadOnlyList<LearningCurve.Point> Training, IReadOnlyList<LearningCurve.Point> Test)
{
    /// <summary>Whether the decoder is a network with an output for each target.</summary>
    public static bool Suits(TrainingRequest request) => NetworkOf(request) is not null;

    /// <exception cref="Core.InputException">The request does not suit the trials, or they are too few.</exception>
    public static LearningCurve Of(
        TrialSet set, TrainingRequest request, IProgress<double>? progress, CancellationToken cancellation)
    {
        NetworkKind network = NetworkOf(request) ?? throw new ArgumentException("Its decoder has no epochs.", nameof(request));
        DecoderSetup setup = Trainer.Check(set, request);
        (TrialSet train, TrialSet test) = new EvaluationPlan().Split(Evaluator.Known(set, setup), needsTraining: true)[0];
        var montage = Montage.Fit(train, notes: []);
        var epochs = network.LearningCurve(
            setup with { Channels = montage.Channels },
            new Training(montage.Condition(train, int.MaxValue), request.Seed, progress, cancellation),
            new Training(montage.Condition(test, setup.WindowEnd), request.Seed, null, cancellation));
        return new LearningCurve(
            [.. epochs.Select(epoch => new Point(epoch.Training.Accuracy, epoch.Training.Loss))],
            [.. epochs.Select(epoch => new Point(epoch.Test.Accuracy, epoch.Test.Loss))]);
    }

    private static NetworkKind? NetworkOf(TrainingRequest request) =>
        DecoderLookup.TryFind(request.Decoder, request.ExtraDecoders) is NetworkKind kind
        && kind.Has(DecoderTraits.NeedsEveryTarget)
            ? kind
            : null;

    /// <param name="Accuracy">From 0 to 1.</param>
    /// <param name="Loss">What training makes small, without the penalty on the weights.</param>
    public readonly record struct Point(double Accuracy, double Loss);
}
