using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Looks;

/// <summary>Feeds a <see cref="GazeFilter"/> with what a scorer's scores gain, step by step, without allocating.</summary>
/// <param name="setup">Gives the targets and the rate.</param>
/// <param name="stepSamples">The length of a step.</param>
/// <param name="risk">The chance of a mistake that a selection may take.</param>
internal sealed class GazeTracker(DecoderSetup setup, int stepSamples, double risk)
{
    // A look that began this soon was there from the start, and is learnt from with the response's own onset.
    private const double PromptSeconds = 0.2;

    // One decoy's burst of noise must not stand for all of them.
    private const double MostDecoyEvidence = 2;

    private readonly double[] _scores = new double[setup.Targets];
    private readonly double[] _before = new double[setup.Targets];
    private readonly double[] _work = new double[setup.Targets];
    private IScorer? _scorer;
    private EvidenceScale _scale;

    // Looks that are meant must end so seldom that the chance of it never stands in the way of the wanted confidence.
    public GazeFilter Filter { get; } = new(setup.Targets, stepSamples / setup.SampleRateHz, leaveRateHz: risk);

    public int StepSamples => stepSamples;

    /// <summary>The target that is likeliest to be looked at and meant.</summary>
    public int Leader => Math.Max(TensorPrimitives.IndexOfMax(Filter.Meant), 0);

    /// <summary>The target that the eyes are likeliest to be on, which may be the one that was just selected.</summary>
    public int Watched => Math.Max(TensorPrimitives.IndexOfMax(Filter.OnTarget), 0);

    /// <summary>Goes on with a scorer that starts afresh, from this sample on if it can.</summary>
    public void Use(IScorer scorer, EvidenceScale scale, int first = 0)
    {
        (_scorer, _scale) = (scorer, scale);
        Array.Clear(_before);
        if (scorer is IFlickerScorer flicker)
        {
            flicker.Reset(first);
        }
        else
        {
            scorer.Reset();
        }
    }

    /// <inheritdoc cref="IFlickerScorer.Slide" />
    public void Slide(int samples) => ((IFlickerScorer)_scorer!).Slide(samples);

    /// <inheritdoc cref="IFlickerScorer.Prepare" />
    public void Prepare(Epoch epoch, int samples) => (_scorer as IFlickerScorer)?.Prepare(epoch, samples);

    /// <summary>Takes the step that ends with so many samples of the epoch.</summary>
    public void Step(Epoch epoch, int samples)
    {
        Filter.Move(_work);
        (_scorer as IFlickerScorer)?.Renew(_work);
        _scorer!.Score(epoch, samples, _scores);
        if (!double.IsFinite(TensorPrimitives.Sum<double>(_scores)))
        {
            _before.CopyTo(_scores, 0);
        }

        TensorPrimitives.Subtract(_scores, _before, _work);
        _scores.CopyTo(_before, 0);
        TensorPrimitives.Subtract(_work, _scale.DecoyShare > 0 ? _scale.DecoyShare * DecoyEvidence() : 0, _work);
        TensorPrimitives.Multiply(_work, _scale.Sharpness, _work);
        Filter.Weigh(_work);
    }

    /// <summary>How long the eyes have been on a target, if they are.</summary>
    public double LookSeconds(int target) =>
        (Filter.Steps - Filter.WayTo(target).ArrivalStep + 1) * stepSamples / setup.SampleRateHz;

    /// <summary>The first sample in which the eyes were on the <see cref="Watched"/> target, after so many.</summary>
    public int ArrivalSample(int samples) =>
        samples - setup.SamplesIn(LookSeconds(Watched)) is var arrival
        && arrival > setup.WindowStart + setup.SamplesIn(PromptSeconds)
            ? arrival
            : 0;

    // Were the noise known exactly, the likelihood ratios of targets that are not looked at would have a mean of one.
    private double DecoyEvidence()
    {
        double sum = 0;
        for (int target = 0, watched = Watched; target < _work.Length; target++)
        {
            sum += target == watched ? 0 : Math.Exp(Math.Clamp(_work[target], -MostDecoyEvidence, MostDecoyEvidence));
        }

        return sum > 0 ? Math.Log(sum / (_work.Length - 1)) : 0;
    }
}
