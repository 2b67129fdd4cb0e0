using System.Numerics;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>Phases of a few selected channels, joined by a network of multi-valued neurons. Each frequency has its own.</summary>
internal sealed class MlmvnKind : IDecoderKind
{
    private const string Auto = "auto";

    private static readonly DecoderOption Selection =
        new("selection", Auto, "deviation, watson-williams, wrapper or cca; auto is deviation, or cca under 16 blocks");

    private static readonly DecoderOption HarmonicCount =
        new("harmonics", Auto, "multiples of the frequency whose phases are used; auto is 1, or 2 under 16 blocks");

    private static readonly DecoderOption Features = new("features", "4", "phases given to the network, for each harmonic");
    private static readonly DecoderOption Hidden = new("hidden", "10", "neurons in the hidden layer");
    private static readonly DecoderOption Stop = new("stop-rad", "0.1", "angular root mean square error at which training ends");
    private static readonly DecoderOption Epochs = new("epochs", "60", "most passes over the training windows");

    public string Name => "mlmvn";

    public string Summary => "Phases of selected channels, joined by a network of multi-valued neurons";

    public DecoderTraits Traits =>
        DecoderTraits.NeedsCalibration | DecoderTraits.NeedsEveryTarget | DecoderTraits.NeedsPhase | DecoderTraits.Slides;

    public IReadOnlyList<DecoderOption> Options =>
        [Features, Selection, HarmonicCount, Hidden, Stop, Epochs, Segments.TopUpOption];

    public string? WhyUnsuitable(Paradigm paradigm) => PhaseGroup.WhyUnsuitable(paradigm);

    public Parameters Fit(DecoderSetup setup, Training training)
    {
        DecoderOptions options = setup.Options;
        SelectionMethod method = options.Choice<SelectionMethod>(Selection);
        int count = options.Count(Features, 1, 128);
        var trainer = new MlmvnTrainer(
            options.Count(Hidden, 1, 200),
            options.Count(Epochs, 1, 100_000),
            options.Number(Stop, 0, 3),
            training.Seed,
            training.Cancellation);
        double selecting = method == SelectionMethod.Wrapper ? 0.9 : 0;
        var repetitions = new Repetitions(Name, fewest: 1, setup, training);
        int harmonics = options.Text(HarmonicCount) != Auto ? options.Count(HarmonicCount, 1, Harmonics.Most)
            : Segments.IsShort(repetitions) ? 2
            : 1;
        Parameters parameters = new Parameters().Set(HarmonicCount.Name, harmonics);
        PhaseGroup[] groups = PhaseGroup.Of(setup, harmonics);
        foreach ((int index, PhaseGroup group) in groups.Index())
        {
            void Report(double share) => training.Progress?.Report((index + share) / groups.Length);
            var segments = new Segments(setup, group, repetitions, options.Choice<TopUp>(Segments.TopUpOption));
            var selection = new FeatureSelection(segments, trainer);
            PhaseFeature[] features = selection.Choose(method, count, share => Report(selecting * share));
            Mlmvn network = trainer.Train(
                segments.All.Select(segment => selection.Example(segment, features)),
                share => Report(double.Lerp(selecting, 1, share)));
            Complex[] directions =
                [.. segments.Lags.Take(group.Targets.Length).Select(lag => Complex.FromPolarCoordinates(1, lag))];
            new PhaseReader(features, network, directions).Save(parameters, index, segments.Electrodes);
            Report(1);
        }

        return parameters;
    }

    public IScorer Load(DecoderSetup setup, Parameters parameters)
    {
        int harmonics = Math.Clamp((int)parameters.Get(HarmonicCount.Name, 1)[0], 1, Harmonics.Most);
        return new PhaseScorer(setup, PhaseGroup.Of(setup, harmonics), parameters);
    }
}
