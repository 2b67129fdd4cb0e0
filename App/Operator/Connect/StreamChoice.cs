using PhaseBci.Acquisition.Lsl;
using PhaseBci.App.Commands.Options;

namespace PhaseBci.App.Operator.Connect;

/// <param name="Info">A stream in sight.</param>
/// <param name="Address">What <c>--stream</c> must say to get this one and no other.</param>
internal sealed record StreamChoice(StreamInfo Info, string Address)
{
    public string Details => $"{StreamOptions.Describe(Info)}, on {Info.Host}";

    public static StreamChoice[] Among(IReadOnlyList<StreamInfo> streams) =>
    [
        .. streams.Select(stream => new StreamChoice(
            stream, streams.Count(other => other.Name == stream.Name) == 1 ? stream.Name : $"{stream.Name}@{stream.Uid}")),
    ];
}
