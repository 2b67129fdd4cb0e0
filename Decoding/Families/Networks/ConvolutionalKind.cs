using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks.Inputs;
using PhaseBci.Decoding.Families.Networks.Learning;

namespace PhaseBci.Decoding.Families.Networks;

/// <summary>
/// What the networks of the complex-valued and the Hilbert paper share: spatial filters, temporal filters and a softmax.
/// </summary>
internal abstract class ConvolutionalKind(RecipeOptions recipes, params DecoderOption[] design)
    : NetworkKind(recipes, [.. design, TapsOption, LossOption, SearchOption, .. WhitenedWindow.Options])
{
    // Where the phase is arbitrary, windows of every phase teach the network to ignore it.
    private const double AnyPhaseStepSeconds = 0.023;

    protected static readonly DecoderOption FiltersOption = new("filters", "10", "spatial filters, and temporal ones");

    private static readonly DecoderOption TapsOption = new("taps", "10", "length of a temporal filter");
    private static readonly DecoderOption LossOption =
        new("loss", "cross-entropy", "cross-entropy, squared-error (the mean) or summed-squared-error");

    private static readonly DecoderOption SearchOption =
        new("search", "false", "true tries its own paper's grid; or name one: ikeda-open, ikeda-original or takata");

    private enum Search
    {
        False,
        True,
        IkedaOpen,
        IkedaOriginal,
        Takata,
    }

    protected static RecipeOptions ComplexPaper { get; } =
        new(new Recipe(Epochs: 250, LearningRate: 0.01, L2: 0.01, Dropout: 0.4));

    protected static RecipeOptions HilbertPaper { get; } =
        new(new Recipe(Epochs: 300, LearningRate: 0.01, L2: 0.01, Dropout: 0.4));

    public override Loss LossOf(DecoderSetup setup) => setup.Options.Choice<Loss>(LossOption);

    public override IReadOnlyList<Recipe> Recipes(DecoderOptions options) => options.Choice<Search>(SearchOption) switch
    {
        Search.True => base.Recipes(OwnGrid(options).Behind(options)),
        Search.IkedaOpen => base.Recipes(PaperGrid.IkedaOpen.Behind(options)),
        Search.IkedaOriginal => base.Recipes(PaperGrid.IkedaOriginal.Behind(options)),
        Search.Takata => base.Recipes(PaperGrid.Takata.Behind(options)),
        _ => base.Recipes(options),
    };

    /// <summary>The grid of the paper that this network is from.</summary>
    protected abstract PaperGrid OwnGrid(DecoderOptions options);

    protected static int Filters(DecoderSetup setup) => setup.Options.Count(FiltersOption, 1, 64);

    protected static int Taps(DecoderSetup setup) => setup.Options.Count(TapsOption, 1, 128);

    protected override WindowStep Step(DecoderSetup setup, Training training, IWindowFeatures features) =>
        setup.Paradigm.PhaseLocked ? CycleShifts.Fit(setup, training, features) : (_, _) => AnyPhaseStepSeconds;
}
