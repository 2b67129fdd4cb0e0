using System.Text.Json;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Runs;

namespace PhaseBci.Live.Selecting;

/// <summary>A selection as scripts get it: in results, in CSV and on the selections stream.</summary>
/// <param name="OnsetS">In results, from the recording's first sample; on the stream, on the LSL clock.</param>
/// <param name="Label">The target's label in the paradigm; null for no selection.</param>
/// <param name="SelectionS">From the onset to the last sample used.</param>
/// <param name="Confidence">The estimated probability that it is right.</param>
[Experimental("PHASEBCI")]
public sealed record SelectionReport(double OnsetS, string? Label, double SelectionS, double Confidence)
{
    // Microseconds are finer than any amplifier, and hide the rounding of clocks that have run for weeks.
    private const int Digits = 6;

    public static SelectionReport Of(Selection selection, Paradigm paradigm, double startSeconds) => new(
        Math.Round(selection.OnsetSeconds - startSeconds, Digits),
        selection.Target is { } target ? paradigm.Targets[target].Label : null,
        Math.Round(selection.SelectionSeconds, Digits),
        Math.Round(selection.Confidence, Digits));

    /// <summary>Sends it on the selections stream, stamped when the last sample used was taken.</summary>
    /// <remarks>The key is what the target showed, where that is not its label: a word, a group or a board's key.</remarks>
    public static void Announce(IRig rig, Selection selection, Paradigm paradigm, string? text = null, string? key = null)
    {
        SelectionReport report = Of(selection, paradigm, startSeconds: 0);
        rig.PushSelection(
            selection.OnsetSeconds + selection.SelectionSeconds,
            JsonSerializer.Serialize(
                new
                {
                    report.OnsetS,
                    report.Label,
                    selection.Target,
                    report.SelectionS,
                    report.Confidence,
                    Text = text,
                    Key = key ?? report.Label,
                },
                Json.OneLine));
    }
}
