using PhaseBci.Core.Recordings;

namespace PhaseBci.Decoding.Live;

/// <summary>The end of one trial of an <see cref="OnlineDecoder"/>.</summary>
/// <param name="Selection">What was decided.</param>
/// <param name="By">What the trial was begun with.</param>
/// <param name="Faults">What was wrong with the trial.</param>
public readonly record struct Decision(Selection Selection, PreparedModel By, TrialFaults Faults)
{
    /// <summary>The model's <see cref="PreparedModel.Alarm"/> as the trial ended.</summary>
    public string? Alarm { get; } = By?.Alarm;
}
