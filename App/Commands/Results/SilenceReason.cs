using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Quality;

namespace PhaseBci.App.Commands.Results;

/// <summary>Why a replay selected nothing at all.</summary>
internal static class SilenceReason
{
    /// <param name="recording">As it was decoded, with the channels that were left out made flat.</param>
    /// <param name="decoded">The model's channels.</param>
    /// <param name="stop">Ends the work early.</param>
    public static string Of(Recording recording, IReadOnlyList<string> decoded, CancellationToken stop)
    {
        HashSet<string> keys = [.. decoded.Select(ChannelLabels.Key)];
        string[] poor =
        [
            .. from channel in ChannelReport.Of(recording, stop)
               let quality = channel.Quality
               where quality.State > ElectrodeState.Good && keys.Contains(ChannelLabels.Key(quality.Name))
               select quality.State is ElectrodeState.NotEeg or ElectrodeState.Flat
                   ? $"{quality.Name} (left out or flat)"
                   : $"{quality.Name} ({quality.Words})",
        ];
        return poor is []
            ? "Nothing was selected, though the electrodes look good. The person may have looked at no target, or the model may "
                + "not suit this recording."
            : $"Nothing was selected. Of the model's {Wording.Count(decoded.Count, "channel")}, these carry no usable EEG: "
                + $"{string.Join(", ", poor)}. A calibrated model needs half of its channels; 'train' with --without makes one "
                + "that does without these.";
    }
}
