using System.Numerics;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>How the network's inputs are chosen.</summary>
internal enum SelectionMethod
{
    /// <summary>
    /// The paper's <see cref="Deviation"/>, or after a short calibration, which that overfits, <see cref="Cca"/>.
    /// </summary>
    Auto,

    /// <summary>The least circular deviation, summed over the classes.</summary>
    Deviation,

    /// <summary>The least of the greatest p-value of Watson-Williams tests between any two classes.</summary>
    WatsonWilliams,

    /// <summary>One at a time, whichever most helps the network itself on trials that it was not trained on.</summary>
    Wrapper,

    /// <summary>For each harmonic, the one mixture of electrodes that correlates best with it.</summary>
    Cca,
}

/// <summary>Chooses among the phases of all electrodes, their common-average references and their pairs.</summary>
internal sealed class FeatureSelection(Segments segments, MlmvnTrainer trainer)
{
    private const int WrapperCandidatesPerPlace = 6;
    private const int WrapperEpochs = 10;
    private const int WrapperFolds = 3;

    /// <summary>At most so many features for each harmonic.</summary>
    public PhaseFeature[] Choose(SelectionMethod method, int count, Action<double>? progress = null) => method switch
    {
        SelectionMethod.Auto => Choose(segments.AreFew ? SelectionMethod.Cca : SelectionMethod.Deviation, count),
        SelectionMethod.Cca => [.. Enumerable.Range(0, segments.Group.Multiples.Length).Select(segments.CanonicalChannel)],
        SelectionMethod.Deviation => Best(count, Deviation),
        SelectionMethod.WatsonWilliams => Best(count, GreatestP),
        _ => Wrap(Best(WrapperCandidatesPerPlace * count, Deviation), count * segments.Group.Multiples.Length, progress),
    };

    public PhaseExample Example(Segment segment, IEnumerable<PhaseFeature> features) => new(
        [.. features.Select(feature => feature.Of(segment.Spectrum))],
        Complex.FromPolarCoordinates(1, segments.Lags[segment.Class]));

    private PhaseFeature[] Best(int count, Func<PhaseFeature, double> cost) =>
    [
        .. Enumerable.Range(0, segments.Group.Multiples.Length)
            .SelectMany(harmonic => PhaseFeature.All(segments.Electrodes, harmonic).OrderBy(cost).Take(count)),
    ];

    private double Deviation(PhaseFeature feature) => ByClass(feature).Sum(phases => phases.Deviation);

    private double GreatestP(PhaseFeature feature)
    {
        Circular[] classes = ByClass(feature);
        int multiple = segments.Group.Multiples[feature.Harmonic];

        // Two targets half a cycle apart have the same second harmonic, whatever the channel.
        return (from a in Enumerable.Range(0, classes.Length)
                from b in Enumerable.Range(0, a)
                where Math.Abs(Math.IEEERemainder(multiple * (segments.Lags[a] - segments.Lags[b]), Math.Tau)) > 0.01
                select Circular.WatsonWilliams(classes[a], classes[b]).P).DefaultIfEmpty(1).Max();
    }

    private Circular[] ByClass(PhaseFeature feature)
    {
        trainer.Cancellation.ThrowIfCancellationRequested();
        return segments.ByClass(feature);
    }

    private PhaseFeature[] Wrap(PhaseFeature[] candidates, int most, Action<double>? progress)
    {
        int folds = Math.Min(WrapperFolds, segments.All[^1].Trial + 1);
        if (folds < 2)
        {
            return Best(most / segments.Group.Multiples.Length, Deviation);
        }

        PhaseFeature[] chosen = [];
        double leastRadians = double.PositiveInfinity;
        while (chosen.Length < Math.Min(most, candidates.Length))
        {
            (PhaseFeature[] more, double radians) = candidates.Except(chosen)
                .Select(candidate => chosen.Append(candidate).ToArray())
                .Select(features => (features, Radians: HeldOutError(features, folds)))
                .MinBy(attempt => attempt.Radians);
            if (radians >= leastRadians)
            {
                break;
            }

            chosen = more;
            leastRadians = radians;
            progress?.Invoke((double)chosen.Length / most);
        }

        return chosen;
    }

    private double HeldOutError(PhaseFeature[] features, int folds) => Enumerable.Range(0, folds).Average(fold =>
    {
        ILookup<bool, PhaseExample> heldOut =
            segments.All.ToLookup(segment => segment.Trial % folds == fold, segment => Example(segment, features));
        Mlmvn network = (trainer with { Epochs = Math.Min(trainer.Epochs, WrapperEpochs) }).Train(heldOut[false]);
        return MlmvnTrainer.AngularError(network, heldOut[true]);
    });
}
