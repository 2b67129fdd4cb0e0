namespace PhaseBci.Decoding.Families.Networks.Learning;

/// <summary>How a network does on some windows, as means over them.</summary>
/// <param name="Accuracy">The share whose largest output is the target's: the recognition rate.</param>
/// <param name="Loss">What training makes small, without the penalty.</param>
/// <param name="SquaredError">Summed over the outputs.</param>
internal readonly record struct Marks(double Accuracy, double Loss, double SquaredError)
{
    /// <summary>
    /// Less is better. It goes by squared error, as cross-entropy would let a few confident mistakes outweigh any number of
    /// right answers. Where accuracy comes first, squared error settles a tie.
    /// </summary>
    public (double, double) Rank(Recipe recipe) => (recipe.ByAccuracy ? -Accuracy : 0, SquaredError);
}
