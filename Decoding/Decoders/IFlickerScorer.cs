using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Decoders;

/// <summary>
/// A scorer of log likelihoods that can follow a flicker for as long as it lasts, while the eyes go from target to target. What a
/// score gains in a step is that step's evidence. No method allocates.
/// </summary>
internal interface IFlickerScorer : IScorer
{
    /// <summary>Forgets the last epoch, and takes no evidence from the next one before this sample.</summary>
    void Reset(int first);

    /// <summary>Works through an epoch's first samples ahead of the first score, which then takes no longer than any other.</summary>
    void Prepare(Epoch epoch, int samples)
    {
    }

    /// <summary>Lets go of what it has found of each target's response, as far as a look at it may have just begun.</summary>
    /// <param name="continuing">For each target, the chance that a look at it goes on from the last step.</param>
    void Renew(ReadOnlySpan<double> continuing);

    /// <summary>How much later than expected the response of a look at this target comes, if there is one.</summary>
    double LateSeconds(int target) => 0;

    /// <summary>Goes on in an epoch of the same flicker that begins so many samples later.</summary>
    void Slide(int samples);
}
