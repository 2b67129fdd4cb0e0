namespace PhaseBci.Decoding.Stopping;

/// <summary>Turns scores into probabilities, and says when they are enough to select.</summary>
internal interface IStoppingRule
{
    /// <summary>Whether too little evidence at the end of the window means no selection.</summary>
    bool MayAbstain { get; }

    /// <summary>Judges the scores after so many samples of an epoch, without allocating.</summary>
    /// <param name="samples">The count that the scorer was given.</param>
    /// <param name="scores">One for each target.</param>
    /// <param name="prior">How likely each target was beforehand, in any scale; empty for all alike.</param>
    /// <param name="probabilities">
    /// Receives each target's probability. What they leave of one is that of looking at nothing.
    /// </param>
    Verdict Judge(int samples, ReadOnlySpan<double> scores, ReadOnlySpan<double> prior, Span<double> probabilities);
}
