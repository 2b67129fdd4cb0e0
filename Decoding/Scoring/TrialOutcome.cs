using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>What became of one test trial.</summary>
/// <param name="Gaze">Where the person looked.</param>
/// <param name="Selection">What was decided.</param>
public readonly record struct TrialOutcome(Gaze Gaze, Selection Selection)
{
    /// <summary>Whether the target that was looked at was selected.</summary>
    public bool IsHit => Gaze.Target is not null && Gaze.Target == Selection.Target;
}
