using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Learning;

/// <summary>
/// Follows a model's trials in order, one at a time, and withholds its selections while the EEG does not fit it.
/// </summary>
internal interface IFitGuard
{
    /// <summary>Why nothing is selected, and what to do; null while the EEG fits.</summary>
    string? Alarm { get; }

    /// <summary>Takes it as likely that the display's lag changed before the next trial.</summary>
    void ExpectLagChange();

    /// <summary>Starts a trial, in which the person may have been asked to look at a target.</summary>
    void Begin(int? cued);

    /// <summary>Sees a checkpoint before it is scored, and says whether it can be.</summary>
    bool Follow(Epoch epoch, int samples);

    /// <summary>The selection as it stands once the trial's fit is known.</summary>
    Selection Review(Selection selection, Epoch epoch, int samples, ReadOnlySpan<double> scores, ReadOnlySpan<double> prior);
}
