using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;

namespace PhaseBci.App.Commands.Live;

internal sealed class StreamsCommand() : Verb("streams", "List the LSL streams in sight.", StreamOptions.Searching)
{
    public override int Run(Call call)
    {
        ILsl lsl = call.OpenLsl();
        IReadOnlyList<StreamInfo> streams = lsl.Resolve(call.Patience(usualSeconds: 1.5), call.Stop);
        call.Terminal.Warn(new StreamFinder(lsl).ExplainIpv6(call.Stop) is { } unread ? [unread] : []);
        var rows =
            streams.Select(s => new { s.Name, s.Type, Channels = s.ChannelCount, s.SampleRateHz, s.Host, s.SourceId, s.Uid });
        return call.Terminal.Answer(new { Streams = rows }, _ =>
        {
            if (streams.Count > 0)
            {
                call.Terminal.Table(["Name", "Type", "Channels", "Rate", "Host", "Source"], streams.Select(Cells));
            }
            else
            {
                call.Terminal.Line("No stream is in sight. Start the amplifier's LSL app or 'phasebci simulate', or add --lan.");
            }
        });
    }

    private static string[] Cells(StreamInfo stream) =>
    [
        stream.Name,
        stream.Type,
        Wording.Figure(stream.ChannelCount, "0"),
        stream.SampleRateHz > 0 ? Wording.Hertz(stream.SampleRateHz) : "irregular",
        stream.Host,
        stream.SourceId,
    ];
}
