using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Text;
using static System.Buffers.Binary.BinaryPrimitives;

namespace PhaseBci.Acquisition.Formats.Gdf;

/// <summary>Reads GDF 1 (as OpenViBE writes it) and GDF 2. Their headers are EDF's, with binary numbers.</summary>
internal static class GdfReader
{
    private const int PartBytes = SignalFields.PartBytes;

    public static bool Starts(ReadOnlySpan<byte> start) =>
        start is [(byte)'G', (byte)'D', (byte)'F', (byte)' ', _, (byte)'.', ..];

    public static Recording Read(InputFile file)
    {
        byte[] header = file.Read(0, PartBytes);
        double version = HeaderNumber.Parse(header.AsSpan(4, 4)) ?? throw file.Damaged("its GDF version is no number");
        bool first = version < 1.9;
        long headerBytes = first
            ? ReadInt64LittleEndian(header.AsSpan(184))
            : PartBytes * ReadUInt16LittleEndian(header.AsSpan(184));
        int count = SignalLimits.CheckChannels(
            first ? ReadUInt32LittleEndian(header.AsSpan(252)) : ReadUInt16LittleEndian(header.AsSpan(252)), file.Name);
        if (headerBytes < PartBytes * (count + 1) || headerBytes > file.Length)
        {
            throw file.Damaged(
                FormattableString.Invariant($"its header claims {headerBytes} bytes, which do not fit its channels or its size"));
        }

        (List<Channel> channels, List<RecordColumn> columns) = ReadChannels(file, count, first);
        long recordBytes = columns.Count > 0
            ? columns.Sum(column => column.Bytes)
            : throw file.Damaged("its records hold no samples");

        // The events follow the samples, so the count is trusted wherever the file is long enough for it.
        List<string> warnings = [];
        long declared = ReadInt64LittleEndian(header.AsSpan(236));
        bool whole = declared > 0 && declared <= (file.Length - headerBytes) / recordBytes;
        long records = whole ? declared : RecordLayout.CountRecords(file, headerBytes, recordBytes, declared, warnings);
        var layout = new RecordLayout(file, headerBytes, recordBytes, records, columns);
        double recordSeconds = version < 2.21
            ? (double)ReadUInt32LittleEndian(header.AsSpan(244)) / ReadUInt32LittleEndian(header.AsSpan(248))
            : ReadDoubleLittleEndian(header.AsSpan(244));
        double rateHz = layout.RateOf(recordSeconds, channels, warnings);
        return new Recording
        {
            Format = "GDF",
            Signal = new SignalInfo(file.Name, channels, rateHz),
            SampleCount = layout.SampleCount,
            OpenSamples = layout.Opener(new Timeline(rateHz)),
            Events = whole ? GdfEvents.Read(file, headerBytes + (records * recordBytes), version, rateHz, warnings) : [],
            Warnings = warnings,
        };
    }

    private static (List<Channel>, List<RecordColumn>) ReadChannels(InputFile file, int count, bool first)
    {
        var fields = new SignalFields(file, count);
        List<Channel> channels = [];
        List<RecordColumn> columns = [];
        long offset = 0;
        for (int channel = 0; channel < count; channel++)
        {
            ReadOnlySpan<byte> Field(int start, int bytes) => fields.Of(channel, start, bytes);
            double Real(int start) => ReadDoubleLittleEndian(Field(start, 8));
            double Stored(int start) => first ? ReadInt64LittleEndian(Field(start, 8)) : Real(start);

            int samples = ReadInt32LittleEndian(Field(216, 4));
            if (samples == 0)
            {
                continue;
            }

            var stored = new NumberCoding((samples > 0 ? TypeOf(ReadInt32LittleEndian(Field(220, 4))) : null)
                ?? throw file.Damaged($"channel {channel + 1} has an unknown type or size"));
            string unit = first
                ? TextEncodings.DecodeField(Field(96, 8))
                : UnitOf(ReadUInt16LittleEndian(Field(102, 2))) ?? TextEncodings.DecodeField(Field(96, 6));
            channels.Add(new Channel(TextEncodings.DecodeField(Field(0, 16)), unit));
            NumberCoding coding = stored.Scaled(Stored(120), Stored(128), Real(104), Real(112)) ?? stored;
            columns.Add(new RecordColumn(offset, samples, coding));
            offset += columns[^1].Bytes;
        }

        return (channels, columns);
    }

    private static NumberType? TypeOf(int code) => code switch
    {
        1 => NumberType.Int8,
        2 => NumberType.UInt8,
        3 => NumberType.Int16,
        4 => NumberType.UInt16,
        5 => NumberType.Int32,
        6 => NumberType.UInt32,
        7 => NumberType.Int64,
        8 => NumberType.UInt64,
        16 => NumberType.Float32,
        17 => NumberType.Float64,
        279 => NumberType.Int24,
        535 => NumberType.UInt24,
        _ => null,
    };

    private static string? UnitOf(int code) => code switch { 4256 => "V", 4274 => "mV", 4275 => "uV", 4276 => "nV", _ => null };
}
