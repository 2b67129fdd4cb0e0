namespace PhaseBci.Decoding.Families.Networks.Learning;

/// <summary>What training makes small, for one example.</summary>
internal enum Loss
{
    /// <summary>−Σ wanted · log(output), for outputs that are probabilities.</summary>
    CrossEntropy,

    /// <summary>The mean of (output − wanted)² over the outputs, as in Keras.</summary>
    SquaredError,

    /// <summary>Σ (output − wanted)², beside which the same L2 penalty weighs less.</summary>
    SummedSquaredError,
}
