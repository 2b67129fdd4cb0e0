using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Decoders;

/// <summary>
/// A scorer that knows how little it knows, and learns from the trials that it scores. Its scores are marginal log likelihoods
/// against looking at nothing. Only scoring is free of allocation.
/// </summary>
internal interface IBelief : IScorer
{
    /// <summary>How many trials of this person it now rests on; old ones count for less.</summary>
    double Trials { get; }

    /// <summary>How much later the response now comes than the one that was learnt.</summary>
    double LagSeconds { get; }

    /// <summary>Whether it can score. Until then it must <see cref="Hear"/> an epoch.</summary>
    bool KnowsNoise { get; }

    /// <summary>Takes an epoch for noise, until it has learnt from a trial.</summary>
    void Hear(Epoch epoch);

    /// <summary>Learns from the epoch that it has just scored to its end, and keeps it.</summary>
    /// <param name="epoch">A copy that nothing else changes.</param>
    /// <param name="start">The first sample in which the person is taken to have looked.</param>
    /// <param name="shares">The chance of each target. What they leave of one is that of looking at nothing.</param>
    /// <returns>What takes the lesson out again, from the next <see cref="IScorer.Reset"/> on.</returns>
    Action Learn(Epoch epoch, int start, double[] shares);

    /// <summary>Takes it as likely that the display's lag has just changed.</summary>
    void ExpectLagChange();

    /// <summary>A new belief that keeps the noise and the clocks of this one, and knows nothing of the response.</summary>
    IBelief Widened();

    /// <summary>Adds a fitted decoder's response, for the same targets and channels, at the weight of so many trials.</summary>
    /// <remarks>Only the same person's brings its timing along.</remarks>
    void Borrow(DecoderSetup theirs, Parameters parameters, double trials, bool samePerson);

    /// <summary>Itself, and its likeliest response as <see cref="IDecoderKind.Load"/> needs it for this window.</summary>
    Parameters Save(DecoderSetup window);
}
