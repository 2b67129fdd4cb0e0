using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Decoders;

/// <summary>
/// What is believed of a person's response and noise, with its uncertainty. It belongs to one thread at a time, and its
/// <see cref="Scorer"/> may be used on another meanwhile.
/// </summary>
internal interface IResponseBelief
{
    /// <summary>How many trials of this person it now rests on; old ones count for less.</summary>
    double Trials { get; }

    /// <summary>How much later the response now comes than the one that was learnt.</summary>
    double LagSeconds => 0;

    /// <summary>The chance that a look's timing makes it show another target, which no amount of evidence lowers.</summary>
    double MistakenLagChance => 0;

    /// <summary>The chance that it has learnt one phase of a frequency as another's, which only cued trials lower.</summary>
    double MistakenPhaseChance => 0;

    /// <summary>
    /// How far its scores for looking at nothing may be off, from 0 to 1, so that other targets must set that level.
    /// </summary>
    double DecoyShare => 0;

    /// <summary>Whether it has learnt the noise. Until then it can score only after <see cref="GuessNoise"/>.</summary>
    bool KnowsNoise => true;

    /// <summary>Takes an epoch for noise, until it has learnt from a trial.</summary>
    void GuessNoise(Epoch epoch)
    {
    }

    /// <summary>A new scorer of marginal likelihoods by the belief as it stands, which later learning leaves alone.</summary>
    IFlickerScorer Scorer();

    /// <summary>An epoch with its noise made white, as components by samples.</summary>
    Dense<float> Whiten(Epoch epoch);

    /// <summary>Learns from an epoch, and keeps it.</summary>
    /// <param name="epoch">A copy that nothing else changes.</param>
    /// <param name="first">The first sample in which the person is taken to have looked.</param>
    /// <param name="shares">The chance of each target. What they leave of one is that of looking at nothing.</param>
    /// <returns>What takes the epoch out again.</returns>
    Action Learn(Epoch epoch, int first, double[] shares);

    /// <summary>Takes it as likely that the display's lag has just changed.</summary>
    void ExpectLagChange()
    {
    }

    /// <summary>A new belief that keeps the noise and the clocks of this one, and knows nothing of the response.</summary>
    ILearningBelief Widened();
}

/// <summary>A belief that learns the response itself, and so is worth keeping.</summary>
internal interface ILearningBelief : IResponseBelief
{
    /// <summary>Adds a fitted decoder's response, for the same targets and channels, at the weight of so many trials.</summary>
    /// <remarks>Only the same person's brings its timing along.</remarks>
    void Borrow(DecoderSetup theirs, Parameters parameters, double trials, bool samePerson);

    /// <summary>Itself, and its likeliest response as <see cref="IDecoderKind.Load"/> needs it for this window.</summary>
    Parameters Save(DecoderSetup window);
}
