using System.Numerics.Tensors;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Networks;
using PhaseBci.Decoding.Families.Patterns;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>What the decoder <c>pattern</c> saw in one trial, and what it made of that.</summary>
/// <param name="Target">The target that was shown.</param>
/// <param name="Amplitudes">By channel, at the reversal frequency, over the mean of all.</param>
/// <param name="Decoded">Row by row, +1 for a cell that was decoded as checked and −1 for a black one.</param>
[Experimental("PHASEBCI")]
public sealed record PatternReading(Target Target, IReadOnlyDictionary<string, float> Amplitudes, IReadOnlyList<float> Decoded)
{
    /// <summary>Between the decoded and the shown pattern.</summary>
    public double Correlation => CorrelationWith(Target.Pattern!);

    public static bool Suits(TrainingRequest request) =>
        DecoderLookup.TryFind(request.Decoder, request.ExtraDecoders) is PatternDecoder;

    /// <summary>Reads each trial by a decoder that was trained without it.</summary>
    /// <exception cref="Core.InputException">The request does not suit the trials, or they are too few.</exception>
    public static PatternReading[] HeldOut(TrialSet set, TrainingRequest request, CancellationToken cancellation) =>
        [.. Evaluator.Folds(set, request, plan: null, Of, progress: null, cancellation).SelectMany(fold => fold)];

    /// <summary>Cells are coded about zero, so no mean is removed.</summary>
    public double CorrelationWith(CellPattern pattern) =>
        TensorPrimitives.Dot([.. Decoded], PatternMatcher.Cells(pattern)) / Decoded.Count;

    /// <summary>Reads the trials that hold a signal, by a model of the decoder <c>pattern</c>.</summary>
    internal static List<PatternReading> Of(Model model, TrialSet set)
    {
        var kind = (PatternDecoder)model.Kind;
        DecoderSetup setup = model.SetupFor(model.WindowSeconds);
        ScalpAmplitudes features = kind.Features(setup, model.Fits[0].Decoder);
        Network network = kind.LoadNetwork(setup, model.Fits[0].Decoder);
        List<PatternReading> readings = [];
        Trial[] trials = model.Montage.Condition(set.Reaching(setup.WindowEnd), setup.WindowEnd);
        foreach ((Epoch epoch, int target) in new Training(trials).Labelled)
        {
            if (features.Normalised(new Window(epoch, setup.WindowStart, setup.WindowSamples), network.Input))
            {
                var amplitudes = setup.Channels.Zip(network.Input.ToArray()).ToDictionary();
                features.Standardise(network.Input);
                float[] cells = Array.ConvertAll(network.Forward().ToArray(), cell => MathF.CopySign(1, cell));
                readings.Add(new PatternReading(set.Paradigm.Targets[target], amplitudes, cells));
            }
        }

        return readings;
    }
}
