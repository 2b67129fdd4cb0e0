using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Bci2000;

/// <summary>Reads BCI2000's <c>.dat</c> files, in which each sample is followed by the state vector.</summary>
internal static class Bci2000Reader
{
    private const double Microvolt = 1e-6;

    public static Recording Read(InputFile file, ReadOptions options)
    {
        var header = new Bci2000Header(file);
        double rateHz = SignalLimits.CheckRate(header.RateHz, file.Name);
        string[] names = header.List("ChannelNames");
        string[] gains = header.List("SourceChGain");
        string[] offsets = header.List("SourceChOffset");
        var stored = new NumberCoding(header.Type);
        List<Channel> channels = [];
        List<RecordColumn> columns = [];
        for (int channel = 0; channel < header.Channels; channel++)
        {
            double? gain = Bci2000Header.Quantity(gains.ElementAtOrDefault(channel) ?? "", "V", Microvolt);
            double offset = HeaderNumber.Parse(offsets.ElementAtOrDefault(channel)) ?? 0;
            channels.Add(new Channel(names.ElementAtOrDefault(channel) ?? "", gain is null ? "" : "uV"));
            NumberCoding coding = stored with { Gain = gain ?? 1, Bias = -offset * (gain ?? 1) };
            columns.Add(new RecordColumn(channel * stored.Bytes, 1, coding));
        }

        List<string> warnings = [];
        long recordBytes = (header.Channels * stored.Bytes) + header.StateBytes;
        long whole = (file.Length - header.Bytes) / recordBytes;
        long records = RecordLayout.CountRecords(file, header.Bytes, recordBytes, whole, warnings);
        var layout = new RecordLayout(file, header.Bytes, recordBytes, records, columns);
        return new Recording
        {
            Format = "BCI2000",
            Signal = new SignalInfo(file.Name, channels, rateHz),
            SampleCount = layout.SampleCount,
            OpenSamples = layout.Opener(new Timeline(rateHz)),
            Events = Bci2000Events.Read(header, layout, rateHz, options.MarkerColumn),
            Warnings = warnings,
        };
    }
}
