using PhaseBci.Acquisition.Formats.Arrays;
using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Eeglab;

/// <summary>Reads an EEGLAB set: a MAT-file with the fields of its <c>EEG</c> struct, and perhaps a file of samples.</summary>
internal sealed class EeglabReader(ArrayFile set, string prefix)
{
    private static readonly string[] Prefixes = ["EEG.", ""];
    private static readonly string[] OwnFields = ["nbchan", "pnts", "srate"];

    private InputFile File => set.File;

    /// <summary>Null if the file is no EEGLAB set. Since 2021 the struct's fields are saved as variables of their own.</summary>
    public static EeglabReader? For(ArrayFile file) =>
        Prefixes.FirstOrDefault(start => OwnFields.All(field => file.Find(start + field) is { Length: 1 })) is { } found
            ? new EeglabReader(file, found)
            : null;

    public Recording Read()
    {
        int channels = SignalLimits.CheckChannels(Number("nbchan") ?? 0, File.Name);
        double rateHz = SignalLimits.CheckRate(Number("srate") ?? 0, File.Name);
        StoredArray samples = FindSamples(channels, Count("pnts"), Count("trials"));
        var axes = new TrialAxes("channels,samples,trials", samples, File.Name);
        double startSeconds = Number("xmin") ?? 0;

        var times = Timeline.OfTrials(rateHz, axes.Trials, axes.Samples);
        var events = new EeglabEvents(Rows("event", "type", "latency", "duration", "epoch"), times);
        List<string[]> places = Rows("chanlocs", "labels", "type");
        var recording = new Recording
        {
            Format = "EEGLAB",
            Signal = new SignalInfo(
                File.Name, [.. Enumerable.Range(0, channels).Select(i => ChannelOf(places.ElementAtOrDefault(i)))], rateHz),
            SampleCount = axes.Trials * axes.Samples,
            OpenSamples = () => new TrialReader(samples, axes, times),
            Events = axes.Trials > 1 ? events.InEpochs(axes.Trials, axes.Samples, startSeconds) : events.All,
        };
        return axes.Trials > 1 ? recording : Splices.Open(recording, events.Boundaries);
    }

    private static Channel ChannelOf(string[]? place) => place is [var label, var type] ? new(label, "uV", type) : new("", "uV");

    private double? Number(string field) => set.Find(prefix + field) is { Length: 1 } value ? value.ReadAll()[0] : null;

    private long Count(string field) => (Number(field) ?? 1) is >= 1 and <= int.MaxValue and var count && double.IsInteger(count)
        ? (long)count
        : throw File.Damaged($"its field '{field}' is no count");

    private List<string[]> Rows(string name, params string[] fields) =>
        set.Structs.GetValueOrDefault(prefix + name)?.Invoke(fields) ?? [];

    private StoredArray FindSamples(int channels, long points, long trials)
    {
        double count = (double)channels * points * trials;
        long[] shape = [channels, points, trials];
        if (set.Find($"{prefix}data") is { } inside)
        {
            return inside.Length == count && (inside.Shape[0] == channels || channels == 1)
                ? new StoredArray(inside.Name, shape, inside.Open)
                : throw File.Damaged($"its {inside} is not of the size that it states, {string.Join(" x ", shape)}");
        }

        string named = set.Texts.GetValueOrDefault($"{prefix}data") ?? throw File.Damaged("it has no samples");
        using var beside = new InputFile(SetFiles.Beside(File.Name, named, ".fdt") ?? throw new InputException(
            $"The data file of {File.Name}, '{Listing.Short(named)}', is missing. Put it into the same folder."));
        if (beside.Name.EndsWith(".dat", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{File.Name} keeps its samples in EEGLAB's old .dat layout. Save it again in EEGLAB.");
        }

        return beside.Length == count * sizeof(float)
            ? new StoredArray("data", shape, () => new ForwardReader(beside, again => new FileRange(again, 0, again.Length))
                .At(0, new NumberCoding(NumberType.Float32)))
            : throw File.Damaged($"it states {string.Join(" x ", shape)} values, which is not the size of {beside.Name}");
    }
}
