using PhaseBci.Core;
using PhaseBci.Decoding.Deciding;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;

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

    /// <summary>Whether it goes on learning from the trials that it decides, as only <c>response</c> can.</summary>
    public bool Adapt { get; init; }

    /// <summary>What the eyes are taken to do while it waits until it is sure.</summary>
    public GazeRule Gaze { get; init; }

    /// <summary>The accuracy, from 0.5 to under 1, that stopping aims at in place of the model's own.</summary>
    public double? WantedAccuracy { get; init; }

    /// <summary>No look that is shorter than this selects, however sure the decoder is.</summary>
    public double LeastDwellSeconds { get; init; }

    /// <summary>Whether the targets look other than they did for the model, so that one that learns starts wide.</summary>
    [Experimental("PHASEBCI")]
    public bool LookChanged { get; init; }

    /// <summary>
    /// Whether the run can show cued looks. A model that learns then checks itself with them, and a <see cref="Look"/> ends with
    /// no selection when it wants one or has other news.
    /// </summary>
    [Experimental("PHASEBCI")]
    public bool CanCue { get; init; }

    /// <summary>Whether a selection has no effect until another confirms it, so that an untested model may make one.</summary>
    [Experimental("PHASEBCI")]
    public bool IsConfirmed { get; init; }

    /// <summary>Whether a recorded run is being repeated, whose decoder is then not refused for selecting at rest.</summary>
    internal bool Replays { get; init; }

    internal DecisionTerms TermsFor(Model model) => WantedAccuracy is not (null or (>= 0.5 and < 1)) || !(LeastDwellSeconds >= 0)
        ? throw new InputException("The wanted accuracy must be at least 0.5 and less than 1, and the dwell time not negative.")
        : new(WindowSeconds ?? model.WindowSeconds, Stop ?? model.Stop, WantedAccuracy ?? model.WantedAccuracy, Gaze)
        {
            LeastDwellSeconds = LeastDwellSeconds,
            IsConfirmed = IsConfirmed,
        };
}
