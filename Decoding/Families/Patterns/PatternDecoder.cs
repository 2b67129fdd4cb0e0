using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks;
using PhaseBci.Decoding.Families.Networks.Layers;
using PhaseBci.Decoding.Families.Networks.Learning;

namespace PhaseBci.Decoding.Families.Patterns;

/// <summary>
/// Reads a checkerboard's cells from how the response spreads over the scalp. What it learns names no target, so it serves any
/// patterns of the same grid and frequency.
/// </summary>
internal sealed class PatternDecoder() : NetworkKind(
    new RecipeOptions(new Recipe(Epochs: 400, LearningRate: 0.003, L2: 0.01, Dropout: 0, Validation: 0.15, Anneal: false)),
    Hidden,
    Quantise)
{
    private static readonly DecoderOption Hidden = new("hidden", "40", "neurons in the hidden layer");
    private static readonly DecoderOption Quantise = new("quantise", "true", "round each decoded cell to checked or black");

    public override string Name => "pattern";

    public override string Summary => "Decodes a checkerboard's cells from the amplitudes over the scalp";

    public override DecoderTraits Traits =>
        DecoderTraits.Network | DecoderTraits.NeedsCalibration | DecoderTraits.Slides | DecoderTraits.Specialist;

    public override string? WhyUnsuitable(Paradigm paradigm) =>
        paradigm.Targets.Any(target => target.Pattern is null) ? "it needs a pattern on every target"
        : paradigm.Targets.DistinctBy(target => (target.FrequencyHz, target.Pattern!.Rows, target.Pattern.Columns)).Count() > 1
            ? "it needs patterns of one size that reverse at one frequency"
        : paradigm.Targets.DistinctBy(target => target.Pattern).Count() < paradigm.Targets.Count
            ? "some targets share their pattern"
        : null;

    public override Layer[] Layers(DecoderSetup setup, double dropout) =>
    [
        new Dense(setup.Options.Count(Hidden, 1, 1000)), new Tanh(), new Dropout(dropout),
        new Dense(Wanted(setup, target: 0).Length),
    ];

    public override ScalpAmplitudes Features(DecoderSetup setup, Parameters parameters) => new(setup, parameters);

    public override Readout ReadoutOf(DecoderSetup setup) =>
        new PatternMatcher(setup.Paradigm, setup.Options.Flag(Quantise)).Match;

    public override Parameters FitFeatures(DecoderSetup setup, IEnumerable<Window> windows) =>
        ScalpAmplitudes.Fit(setup, windows);

    public override float[] Wanted(DecoderSetup setup, int target) =>
        PatternMatcher.Cells(setup.Paradigm.Targets[target].Pattern!);
}
