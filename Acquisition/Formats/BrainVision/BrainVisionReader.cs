using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.BrainVision;

/// <summary>Reads a BrainVision set from its header: binary or text data, multiplexed or vectorised, and markers.</summary>
internal static class BrainVisionReader
{
    public static bool Starts(string text) =>
        text.TrimStart().Split('\n')[0] is var title
        && title.StartsWith("Brain", StringComparison.OrdinalIgnoreCase)
        && title.Contains("Header File", StringComparison.OrdinalIgnoreCase);

    public static Recording Read(InputFile file)
    {
        List<string> warnings = [];
        var header = new BrainVisionHeader(file, warnings);
        using var data = new InputFile(SetFiles.Beside(file.Name, header.DataFile, ".eeg") ?? throw new InputException(
            $"The data file of {file.Name}, '{Listing.Short(header.DataFile)}', is missing. Put it into the same folder."));
        var times = new Timeline(header.RateHz);
        (long samples, Func<ISampleReader> open) =
            header.IsText ? SurveyText(header, data, times, warnings) : SurveyBinary(header, data, times, warnings);

        string? markers = SetFiles.Beside(file.Name, header.MarkerFile, ".vmrk");
        if (markers is null && header.MarkerFile.Length > 0)
        {
            warnings.Add(
                $"The marker file '{Listing.Short(header.MarkerFile)}' is not beside {file.Name}, so there are no events.");
        }

        return new Recording
        {
            Format = "BrainVision",
            Signal = new SignalInfo(file.Name, header.Channels, header.RateHz),
            SampleCount = samples,
            OpenSamples = open,
            Events = markers is null ? [] : MarkerFile.Read(markers, samples, times, warnings),
            Warnings = warnings,
        };
    }

    private static (long, Func<ISampleReader>) SurveyText(
        BrainVisionHeader header, InputFile data, Timeline times, List<string> warnings)
    {
        var text = new TextData(header, data, warnings);
        return (text.Samples, () => text.Open(times));
    }

    private static (long, Func<ISampleReader>) SurveyBinary(
        BrainVisionHeader header, InputFile data, Timeline times, List<string> warnings)
    {
        NumberCoding coding = header.ReadCoding();
        long sampleBytes = header.Channels.Length * coding.Bytes;
        double declared = header.Samples ?? data.Length / sampleBytes;
        if (header.IsVectorised && (declared * sampleBytes != data.Length || declared > int.MaxValue))
        {
            throw data.Damaged("its channels lie one after another, and its size does not tell where each starts");
        }

        long samples = RecordLayout.CountRecords(data, 0, sampleBytes, declared, warnings);
        int run = header.IsVectorised ? (int)samples : 1;
        long records = header.IsVectorised ? 1 : samples;
        IEnumerable<RecordColumn> columns = header.Resolutions.Select(
            (gain, channel) => new RecordColumn((long)channel * run * coding.Bytes, run, coding with { Gain = gain }));
        return (samples, new RecordLayout(data, 0, run * sampleBytes, records, [.. columns]).Opener(times));
    }
}
