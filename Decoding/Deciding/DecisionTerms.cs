using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Deciding;

/// <summary>What one use of a model asks of its selections.</summary>
/// <param name="WindowSeconds">At most that of the fit.</param>
/// <param name="Stop">Whether a decision may fall before the end of the window.</param>
/// <param name="WantedAccuracy">What stopping aims at.</param>
/// <param name="Gaze">What the eyes are taken to do meanwhile.</param>
internal sealed record DecisionTerms(double WindowSeconds, bool Stop, double WantedAccuracy, GazeRule Gaze)
{
    /// <summary>No look that is shorter than this selects.</summary>
    public double LeastDwellSeconds { get; init; }

    /// <summary>Whether another selection must confirm each, so that none need be withheld from an untested belief.</summary>
    public bool IsConfirmed { get; init; }
}
