using System.Numerics;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>
/// The single-channel baselines of <see cref="MlmvnKind"/>: the target whose mean phase in training is nearest.
/// </summary>
internal sealed class PhaseKind : IDecoderKind
{
    private static readonly DecoderOption Channel =
        new("channel", "cca", "cca (a spatial filter), oz, bipolar (the best pair) or best (any electrode, reference or pair)");

    private enum Source
    {
        Best,
        Oz,
        Bipolar,
        Cca,
    }

    public string Name => "phase";

    public string Summary => "The phase of one channel, against each target's mean phase";

    public DecoderTraits Traits =>
        DecoderTraits.NeedsCalibration | DecoderTraits.NeedsEveryTarget | DecoderTraits.NeedsPhase | DecoderTraits.Slides;

    public IReadOnlyList<DecoderOption> Options => [Channel, Segments.TopUpOption];

    public string? WhyUnsuitable(Paradigm paradigm) => PhaseGroup.WhyUnsuitable(paradigm);

    public Parameters Fit(DecoderSetup setup, Training training)
    {
        var repetitions = new Repetitions(Name, fewest: 1, setup, training);
        var parameters = new Parameters();
        PhaseGroup[] groups = PhaseGroup.Of(setup, harmonics: 1);
        foreach ((int index, PhaseGroup group) in groups.Index())
        {
            var segments = new Segments(setup, group, repetitions, setup.Options.Choice<TopUp>(Segments.TopUpOption));
            PhaseFeature feature = Candidates(setup.Options.Choice<Source>(Channel), setup, segments)
                .MaxBy(candidate => Merit(candidate, segments, training.Cancellation))!;
            Complex[] means = [.. segments.ByClass(feature).Take(group.Targets.Length).Select(phases => phases.Mean)];
            new PhaseReader([feature], null, means).Save(parameters, index, segments.Electrodes);
            training.Progress?.Report((index + 1.0) / groups.Length);
        }

        return parameters;
    }

    public IScorer Load(DecoderSetup setup, Parameters parameters) =>
        new PhaseScorer(setup, PhaseGroup.Of(setup, harmonics: 1), parameters);

    private static IEnumerable<PhaseFeature> Candidates(Source source, DecoderSetup setup, Segments segments) => source switch
    {
        Source.Oz => setup.Channels.Select(ChannelLabels.Key).ToList().IndexOf("OZ") is >= 0 and int oz
            ? [PhaseFeature.Single(oz, 0)]
            : throw new InputException("'phase' was told to read Oz, which is not among the channels. Set channel=cca instead."),
        Source.Bipolar => segments.Electrodes > 1
            ? PhaseFeature.Pairs(segments.Electrodes, 0)
            : throw new InputException("'phase' needs two channels for a bipolar pair, and has one. Set channel=cca instead."),
        Source.Cca => [segments.CanonicalChannel(0)],
        _ => PhaseFeature.All(segments.Electrodes, 0),
    };

    // The paper's exhaustive search, by accuracy on the training windows. The steadier phase settles a tie.
    private static (int Hits, double Steadiness) Merit(PhaseFeature feature, Segments segments, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        Circular[] classes = segments.ByClass(feature);
        Complex[] means = [.. classes.Select(phases => Complex.Conjugate(phases.Mean))];
        int hits = segments.All.Count(segment =>
        {
            Complex phase = feature.Of(segment.Spectrum);
            double own = (phase * means[segment.Class]).Real;
            return own > 0 && Array.TrueForAll(means, mean => (phase * mean).Real <= own);
        });
        return (hits, -classes.Sum(phases => phases.Deviation));
    }
}
