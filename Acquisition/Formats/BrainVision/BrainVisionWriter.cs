using System.Globalization;
using System.Runtime.InteropServices;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.BrainVision;

/// <summary>An event at its place among the stored samples, which may lie between two or outside them.</summary>
internal readonly record struct PlacedEvent(double Sample, string Text);

/// <summary>Writes a recording as BrainVision files of 32-bit floats, so that every sample stays exactly what it was.</summary>
internal sealed class BrainVisionWriter(Recording recording)
{
    // A segment's date is the only way to state a pause. The day is made up, which also keeps the real one private.
    private static readonly DateTime FirstSegment = new(2000, 1, 1, 0, 0, 0, DateTimeKind.Utc);
    private static readonly double LongestSeconds = TimeSpan.FromDays(36500).TotalSeconds;

    private readonly List<(long Sample, double Seconds)> _segments = [];

    /// <summary>Known once the samples are written.</summary>
    public List<PlacedEvent> Events { get; } = [];

    public long Samples { get; private set; }

    public bool HasGaps => _segments.Count > 1;

    public static string OneLine(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' ? ' ' : letter));

    public void WriteSamples(Stream file, Action<long> written)
    {
        double rateHz = recording.Signal.SampleRateHz;
        var block = new SampleBlock(recording.Signal.Channels.Count, 1024);
        using ISampleReader reader = recording.OpenSamples();
        double last = double.NaN;
        while (reader.Read(block))
        {
            file.Write(MemoryMarshal.AsBytes(block.Values));
            foreach (double seconds in block.Seconds)
            {
                if (Samples == 0 || seconds - last > SampleBlock.GapPeriods / rateHz)
                {
                    _segments.Add((Samples, seconds));
                }

                // An event within a gap falls on the first sample after it.
                while (NextEvent() is { } next && next.Seconds < seconds)
                {
                    double sample = Samples == 0
                        ? (next.Seconds - seconds) * rateHz
                        : Samples - 1 + Math.Min(1, (next.Seconds - last) * rateHz);
                    Events.Add(new PlacedEvent(sample, next.Text));
                }

                last = seconds;
                Samples++;
            }

            written(block.Count);
        }

        while (NextEvent() is { } late)
        {
            Events.Add(new PlacedEvent(Samples - 1 + ((late.Seconds - last) * rateHz), late.Text));
        }
    }

    public IEnumerable<string> Header(string name, IReadOnlyList<string> labels, IEnumerable<string> units) =>
    [
        "Brain Vision Data Exchange Header File Version 1.0",
        .. Common(name),
        $"MarkerFile={name}.vmrk",
        "DataFormat=BINARY",
        "DataOrientation=MULTIPLEXED",
        $"NumberOfChannels={labels.Count}",
        FormattableString.Invariant($"SamplingInterval={1e6 / recording.Signal.SampleRateHz}"),
        "",
        "[Binary Infos]",
        "BinaryFormat=IEEE_FLOAT_32",
        "",
        "[Channel Infos]",
        .. units.Select((unit, i) => $"Ch{i + 1}={Field(labels[i])},,1,{Field(unit)}"),
    ];

    public IEnumerable<string> Markers(string name)
    {
        var segments = _segments.Where(_ => HasGaps)
            .Select(segment => (segment.Sample, Entry: $"New Segment,,{segment.Sample + 1},1,0,{DateOf(segment.Seconds)}"));
        var events = Events.Select(placed => (Sample: (long)Math.Round(placed.Sample), placed.Text))
            .Where(placed => placed.Sample >= 0 && placed.Sample < Samples)
            .Select(placed => (placed.Sample, Entry: $"Comment,{Field(placed.Text)},{placed.Sample + 1},1,0"));
        return
        [
            "Brain Vision Data Exchange Marker File, Version 1.0",
            .. Common(name),
            "",
            "[Marker Infos]",
            .. segments.Concat(events).OrderBy(marker => marker.Sample).Select((marker, i) => $"Mk{i + 1}={marker.Entry}"),
        ];
    }

    private static string[] Common(string name) => ["", "[Common Infos]", "Codepage=UTF-8", $"DataFile={name}.eeg"];

    private static string Field(string text) => OneLine(text).Replace(",", @"\1", StringComparison.Ordinal);

    private string DateOf(double seconds) =>
        FirstSegment.AddMicroseconds(Math.Round(1e6 * Math.Min(seconds - _segments[0].Seconds, LongestSeconds)))
            .ToString(MarkerFile.DateFormat, CultureInfo.InvariantCulture);

    private Marker? NextEvent() => Events.Count < recording.Events.Count ? recording.Events[Events.Count] : null;
}
