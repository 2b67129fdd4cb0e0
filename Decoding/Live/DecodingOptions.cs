namespace PhaseBci.Decoding.Live;

/// <summary>Where one use of a model departs from what the model holds.</summary>
public sealed record DecodingOptions
{
    /// <summary>The window, counted from the latency.</summary>
    public double? WindowSeconds { get; init; }

    /// <summary>Whether to decide as soon as the evidence is enough.</summary>
    public bool? Stop { get; init; }

    /// <summary>
    /// Whether the model will also be given a <see cref="Look"/>, for which it has a window and a rule of its own.
    /// </summary>
    public bool SelfPaced { get; init; }

    /// <summary>Whether a recorded run is being repeated, whose decoder is then not refused for selecting at rest.</summary>
    internal bool Replays { get; init; }
}
