using System.Xml.Linq;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Lsl;

/// <summary>The streams that a run publishes and records. Other programs rely on the names in docs/reference/lsl.md.</summary>
[Experimental("PHASEBCI")]
public static class RunStreams
{
    public static StreamInfo Markers { get; } = Text("PhaseBci-Markers", "Markers", "marker");

    public static StreamInfo Frames { get; } = new(
        "PhaseBci-Frames",
        "PhaseBciFrames",
        [new("index"), new("refresh_hz"), new("missed_refreshes")],
        0,
        ChannelFormat.Double64);

    public static StreamInfo Selections { get; } = Text("PhaseBci-Selections", "PhaseBciSelections", "json");

    public static StreamInfo Layout { get; } = Text("PhaseBci-Layout", "PhaseBciLayout", "json");

    public static StreamInfo Journal { get; } = Text("PhaseBci-Journal", "PhaseBciJournal", "json");

    public static StreamInfo MarkerCodes { get; } = Codes("PhaseBci-MarkerCodes");

    public static StreamInfo SelectionCodes { get; } = Codes("PhaseBci-SelectionCodes");

    /// <summary>Whether a stream has the type and shape of one of the above, whatever its name.</summary>
    public static bool IsLike(this StreamInfo stream, StreamInfo kind) =>
        (stream.Type, stream.ChannelCount, stream.Format) == (kind.Type, kind.ChannelCount, kind.Format);

    public static StreamInfo Carrying(this StreamInfo stream, Paradigm? paradigm) =>
        paradigm is null ? stream : stream.With(new XElement("phasebci", new XElement("paradigm", paradigm.ToToml())));

    /// <summary>The paradigm that an inlet's stream carries, if any.</summary>
    public static Paradigm? ReadParadigm(this StreamInfo stream) =>
        stream.ReadDescription("phasebci", "paradigm") is { } toml ? ParadigmReader.Parse(toml, $"The stream {stream}") : null;

    public static void Push(this IOutlet outlet, in Frame frame) =>
        outlet.Push<double>([frame.ShownSeconds], [frame.Index, frame.RefreshHz, frame.MissedRefreshes]);

    public static Frame ToFrame(double shownSeconds, ReadOnlySpan<double> values) =>
        new((int)values[0], shownSeconds, values[1], (int)values[2]);

    private static StreamInfo Codes(string name) => new(name, "PhaseBciCodes", [new Channel("code")], 0, ChannelFormat.Int32);

    private static StreamInfo Text(string name, string type, string label) =>
        new(name, type, [new Channel(label)], 0, ChannelFormat.String);
}
