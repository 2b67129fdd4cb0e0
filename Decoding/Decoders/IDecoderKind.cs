using PhaseBci.Core.Paradigms;

namespace PhaseBci.Decoding.Decoders;

/// <summary>A method of decoding: it fits decoders and loads them again.</summary>
public interface IDecoderKind
{
    /// <summary>Its name on the command line and in model files.</summary>
    string Name { get; }

    /// <summary>One line about it.</summary>
    string Summary { get; }

    /// <summary>What it needs and can do.</summary>
    DecoderTraits Traits { get; }

    /// <summary>What its user may set.</summary>
    IReadOnlyList<DecoderOption> Options => [];

    /// <summary>Why it cannot tell this paradigm's targets apart, beyond what its traits say; null if it can.</summary>
    string? WhyUnsuitable(Paradigm paradigm) => null;

    /// <summary>Learns what it needs, and nothing from outside <paramref name="training"/>.</summary>
    /// <returns>All that <see cref="Load"/> needs beside the setup.</returns>
    Parameters Fit(DecoderSetup setup, Training training);

    /// <summary>What the user should know of a fit, as a sentence for the model's notes; null if nothing.</summary>
    string? NoteOn(DecoderSetup setup, Parameters parameters) => null;

    /// <summary>Makes a scorer, for one thread, from what <see cref="Fit"/> gave. It must not change the parameters.</summary>
    IScorer Load(DecoderSetup setup, Parameters parameters);
}
