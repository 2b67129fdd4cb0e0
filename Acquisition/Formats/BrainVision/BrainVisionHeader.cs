using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.BrainVision;

/// <summary>What a <c>.vhdr</c> file says.</summary>
internal sealed class BrainVisionHeader
{
    private const string Common = "Common Infos";
    private const string BinaryInfos = "Binary Infos";
    private const string TextInfos = "ASCII Infos";

    // With these, a header describes a data file that has more in it than samples.
    private static readonly string[] OtherContent = ["DataOffset", "ChannelOffset", "SegmentHeaderSize", "TrailerSize"];

    private readonly InputFile _file;
    private readonly IniFile _ini;

    public BrainVisionHeader(InputFile file, List<string> warnings)
    {
        _file = file;
        _ini = new IniFile(file, warnings);
        if (Word(Common, "DataType") is not (null or "TIMEDOMAIN"))
        {
            throw new InputException($"{file.Name} holds spectra or other results, not samples. Export its raw data.");
        }

        IsText = Choice("DataFormat", "BINARY", "ASCII") == "ASCII";
        IsVectorised = Choice("DataOrientation", "MULTIPLEXED", "VECTORIZED") == "VECTORIZED";
        int count = SignalLimits.CheckChannels(Required("NumberOfChannels"), file.Name);
        RateHz = SignalLimits.CheckRate(Math.Round(1e6 / Required("SamplingInterval"), 6), file.Name);
        Channels = new Channel[count];
        Resolutions = new double[count];
        for (int channel = 0; channel < count; channel++)
        {
            (Channels[channel], Resolutions[channel]) = ReadChannel(channel + 1);
        }
    }

    public bool IsText { get; }

    /// <summary>Whether the data hold one whole channel after another, and not one sample after another.</summary>
    public bool IsVectorised { get; }

    public double RateHz { get; }

    public Channel[] Channels { get; }

    /// <summary>What each channel's stored numbers are multiplied by.</summary>
    public double[] Resolutions { get; }

    /// <summary>Null where it is not stated.</summary>
    public double? Samples => Number(Common, "DataPoints") is > 0 and var points ? points : null;

    public string DataFile => _ini[Common, "DataFile"] ?? "";

    public string MarkerFile => _ini[Common, "MarkerFile"] ?? "";

    public bool HasDecimalCommas => _ini[TextInfos, "DecimalSymbol"] == ",";

    public double SkippedLines => Number(TextInfos, "SkipLines") ?? 0;

    public double SkippedColumns => Number(TextInfos, "SkipColumns") ?? 0;

    public NumberCoding ReadCoding()
    {
        if (OtherContent.FirstOrDefault(key => Number(BinaryInfos, key) is not (null or 0)) is { } set)
        {
            throw new InputException($"{_file.Name} sets {set}, which PhaseBci does not read. Export its raw data anew.");
        }

        NumberType type = Word(BinaryInfos, "BinaryFormat") switch
        {
            null or "INT_16" => NumberType.Int16,
            "UINT_16" => NumberType.UInt16,
            "INT_32" => NumberType.Int32,
            "IEEE_FLOAT_32" => NumberType.Float32,
            var other => throw Unknown("BinaryFormat", other),
        };
        return new NumberCoding(type, BigEndian: Word(BinaryInfos, "UseBigEndianOrder") == "YES");
    }

    private string? Word(string section, string key) => _ini[section, key] is [_, ..] word ? word.ToUpperInvariant() : null;

    private double? Number(string section, string key) => HeaderNumber.Parse(_ini[section, key]);

    private double Required(string key) => Number(Common, key) ?? throw _file.Damaged($"it has no number for {key}");

    private string Choice(string key, string usual, string other)
    {
        string word = Word(Common, key) ?? usual;
        return word == usual || word == other ? word : throw Unknown(key, word);
    }

    private InputException Unknown(string key, string word) => _file.Damaged($"its {key}, '{Listing.Short(word)}', is unknown");

    private (Channel, double) ReadChannel(int number)
    {
        string[] fields = IniFile.Fields(_ini["Channel Infos", $"Ch{number}"] ?? "", 5);
        if (fields[3].Length > 0 && fields[3].All(char.IsAsciiDigit))
        {
            // A decimal comma has split the resolution.
            fields[2] = $"{fields[2]}.{fields[3]}";
            fields[3] = fields[4];
        }

        double resolution = fields[2].Length == 0
            ? 1
            : HeaderNumber.Parse(fields[2]) ?? throw _file.Damaged($"the resolution of channel {number} is no number");
        return (new Channel(fields[0].Trim(), fields[3].Trim() is "" or "µV" or "μV" ? "uV" : fields[3].Trim()), resolution);
    }
}
