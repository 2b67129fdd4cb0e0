using System.Globalization;
using System.Text.Json;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Live;

/// <summary>
/// A run's markers and selections once more, as int32, for programs that read no strings. Where the paradigm's markers are whole
/// numbers they are the codes; else OpenViBE's stimulation codes are.
/// </summary>
internal sealed class CodeOutlets(ILsl lsl, Paradigm paradigm) : IDisposable
{
    /// <summary>No target. The first target has the code after it, and so on.</summary>
    private const int Label00 = 0x8100;

    private const int TrialStart = 0x8005;

    private readonly bool _hasOwnCodes = paradigm.Targets.All(target => Parse(target.Marker) is not null);
    private readonly IOutlet _markers = Open(lsl, RunStreams.MarkerCodes, paradigm);
    private readonly IOutlet _selections = Open(lsl, RunStreams.SelectionCodes, paradigm);

    public void PushMarker(double seconds, string text)
    {
        if (paradigm.GazeOf(text) is { } gaze)
        {
            int code = gaze == Gaze.Unknown ? Own(text) ?? TrialStart : CodeOf(gaze.Target);
            _markers.Push<int>([seconds], [code]);
        }
    }

    public void PushSelection(double seconds, string json)
    {
        JsonElement target = JsonElement.Parse(json).GetProperty("target");
        _selections.Push<int>([seconds], [CodeOf(target.ValueKind == JsonValueKind.Number ? target.GetInt32() : null)]);
    }

    public void Dispose()
    {
        _markers.Dispose();
        _selections.Dispose();
    }

    private static IOutlet Open(ILsl lsl, StreamInfo stream, Paradigm paradigm) =>
        lsl.OpenOutlet(stream.Carrying(paradigm) with { SourceId = stream.Name });

    private static int? Parse(string? marker) => int.TryParse(marker, CultureInfo.InvariantCulture, out int code) ? code : null;

    private int? Own(string? marker) => _hasOwnCodes ? Parse(marker) : null;

    private int CodeOf(int? target) => target is { } index
        ? Own(paradigm.Targets[index].Marker) ?? Label00 + 1 + index
        : Own(paradigm.Trial.RestMarker) ?? Label00;
}
