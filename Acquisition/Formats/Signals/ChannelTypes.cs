using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Signals;

/// <summary>The types that readers give channels, from which the choice of channels to decode follows.</summary>
internal static class ChannelTypes
{
    public const string Eeg = "EEG";
    public const string Trigger = "Trigger";
    public const string Other = "Misc";

    /// <summary>An electrode that its file marks as bad. Like any other input, it is decoded only if it is named.</summary>
    public const string Bad = "Misc (bad EEG)";

    public static IEnumerable<string> WarningsOf(IEnumerable<Channel> channels) =>
        channels.Where(channel => channel.Type == Bad).Select(channel => channel.Label).ToList() is [_, ..] bad
            ? [$"Channels that are marked as bad are not decoded unless a paradigm or model names them: {Listing.Of(bad)}."]
            : [];
}
