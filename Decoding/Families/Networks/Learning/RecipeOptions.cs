using System.Globalization;
using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Families.Networks.Learning;

/// <summary>
/// A recipe as a decoder's options. Four of them take lists such as <c>0.2,0.4</c>, whose combinations form a grid.
/// </summary>
/// <param name="usual">The defaults.</param>
internal sealed class RecipeOptions(Recipe usual)
{
    private const int MostRecipes = 256;

    private readonly DecoderOption _epochs = Option("epochs", usual.Epochs, "passes over the trials; a list is searched");
    private readonly DecoderOption _rate = Option("learning-rate", usual.LearningRate, "Adam's step; a list is searched");
    private readonly DecoderOption _l2 = Option("l2", usual.L2, "penalty on squared weights; a list is searched");
    private readonly DecoderOption _dropout = Option("dropout", usual.Dropout, "share dropped in training; a list is searched");
    private readonly DecoderOption _batch = Option("batch", usual.Batch, "windows in a step");
    private readonly DecoderOption _validation = Option("validation", usual.Validation, "share of trials held out to stop early");
    private readonly DecoderOption _anneal = new("anneal", usual.Anneal ? "true" : "false", "let the step fall to zero");

    public IEnumerable<DecoderOption> All => [_epochs, _rate, _l2, _dropout, _batch, _validation, _anneal];

    /// <summary>One recipe, or all those of the grid.</summary>
    public IReadOnlyList<Recipe> Read(DecoderOptions options)
    {
        Recipe shared = usual with
        {
            Batch = options.Count(_batch, 2, 256),
            Validation = options.Number(_validation, 0, 0.5),
            Anneal = options.Flag(_anneal),
        };
        IEnumerable<Recipe> grid =
            from epochs in Each(options, _epochs).Select(one => one.Count(_epochs, 1, 100_000))
            from rate in Each(options, _rate).Select(one => one.Number(_rate, 1e-6, 1))
            from l2 in Each(options, _l2).Select(one => one.Number(_l2, 0, 1))
            from dropout in Each(options, _dropout).Select(one => one.Number(_dropout, 0, 0.9))
            select shared with { Epochs = epochs, LearningRate = rate, L2 = l2, Dropout = dropout };
        return grid.Take(MostRecipes + 1).ToList() is { Count: <= MostRecipes } recipes
            ? recipes
            : throw new InputException($"The lists in the decoder's options make over {MostRecipes} combinations. Shorten them.");
    }

    private static DecoderOption Option(string name, double value, string summary) =>
        new(name, value.ToString(CultureInfo.InvariantCulture), summary);

    private static IEnumerable<DecoderOptions> Each(DecoderOptions options, DecoderOption option) =>
        options.Text(option).Split(',', StringSplitOptions.TrimEntries)
            .Select(value => new DecoderOptions(new Dictionary<string, string> { [option.Name] = value }));
}
