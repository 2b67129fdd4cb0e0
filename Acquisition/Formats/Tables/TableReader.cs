using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Tables;

/// <summary>Reads a table with a row for each sample: muse-lsl's, OpenBCI's, BrainFlow's, or any with a header.</summary>
internal static class TableReader
{
    public static Recording Read(InputFile file, TablePreview preview, ReadOptions options)
    {
        if (preview.DecimalMark is null)
        {
            throw new InputException(
                $"In {file.Name}, a number such as 1,234 could have a decimal comma or a thousands comma. "
                + "Save it again with decimal points.");
        }

        TableColumns columns = TableColumns.Find(preview, options, file.Name);
        if (columns.Channels.Length == 0)
        {
            throw new InputException(
                $"{file.Name} has no column of plain numbers besides its times and markers. Give each channel one.");
        }

        SignalLimits.CheckChannels(columns.Channels.Length, file.Name);
        List<string> warnings = [];
        (List<double> stamps, List<(long Row, string Text)> markers, long rows) = Survey(file, preview, columns, warnings);
        Timeline times = TableTimes.Of(stamps, columns, options.RateHz, file.Name, warnings);
        columns = columns.AtRate(times.RateHz, file.Name, warnings);
        warnings.AddRange(Doubts(file, preview, columns, options));
        return new Recording
        {
            Format = columns.Format,
            Signal = new SignalInfo(file.Name, [.. columns.Channels.Select(channel => channel.Channel)], times.RateHz),
            SampleCount = rows,
            OpenSamples = () => new Rows(new TableSamples(file, preview, columns), columns.Channels.Length, rows, times),
            Events = [.. markers.Select(marker => new Marker(times.SecondsOf(marker.Row), marker.Text))],
            Warnings = warnings,
        };
    }

    private static IEnumerable<string> Doubts(InputFile file, TablePreview preview, TableColumns columns, ReadOptions options)
    {
        if (columns is { IsPlain: true, Markers: [] } && options.MarkerColumn is null)
        {
            yield return $"No column of {file.Name} is named as one of markers. If there is one, name it with --marker-column.";
        }

        string[] unread =
        [
            .. (preview.Names ?? []).Where((name, column) =>
                name.Length > 0 && !preview.IsNumeric(column) && column != columns.Time && !columns.Markers.Contains(column)),
        ];
        if (columns.IsPlain && unread.Length > 0)
        {
            yield return $"Columns that are not filled with plain numbers were left out: {Listing.Of(unread)}.";
        }

        if (file.FindForeignText() is { } foreign)
        {
            yield return foreign;
        }
    }

    private static (List<double>, List<(long, string)>, long) Survey(
        InputFile file, TablePreview preview, TableColumns columns, List<string> warnings)
    {
        using var table = new TableSamples(file, preview, columns);
        List<double> stamps = [];
        List<(long Row, string)> markers = [];
        float[] values = new float[columns.Channels.Length];
        string?[] held = new string?[columns.Markers.Length];
        long rows = 0;
        long incomplete = 0;
        bool endsShort = false;
        for (; table.MoveNext(); rows++)
        {
            endsShort = table.IsShort;
            table.ReadValues(values);
            incomplete += values.Contains(float.NaN) ? 1 : 0;
            if (columns.Time is { } time)
            {
                stamps.Add(endsShort ? double.NaN : table.ReadTime(time));
            }

            // A marker that is held over several rows starts once.
            for (int i = 0; i < held.Length; i++)
            {
                string? text = table.ReadMarker(columns.Markers[i]);
                if (text is not null && text != held[i] && markers.LastOrDefault() != (rows, text))
                {
                    markers.Add((rows, text));
                }

                held[i] = text;
            }
        }

        if (endsShort)
        {
            rows--;
            incomplete--;
            stamps = stamps[..Math.Max(0, stamps.Count - 1)];
            warnings.Add($"The last row of {file.Name} is incomplete, and was left out.");
        }

        if (incomplete > 0)
        {
            warnings.Add($"{incomplete} row(s) of {file.Name} have missing values.");
        }

        if (table.SkippedLines.Count > 0)
        {
            string lines = Listing.Of(table.SkippedLines.Select(line => $"{line}"));
            warnings.Add($"Lines that are no samples were left out: {lines}.");
        }

        return (stamps, markers, rows);
    }

    private sealed class Rows(TableSamples table, int channels, long rows, Timeline times)
        : BatchReader(channels, BatchValues / channels, times)
    {
        private readonly int _channels = channels;

        public override void Dispose() => table.Dispose();

        protected override int Decode(long firstSample, Span<float> values)
        {
            int count = 0;
            for (; count < values.Length / _channels && firstSample + count < rows && table.MoveNext(); count++)
            {
                table.ReadValues(values.Slice(count * _channels, _channels));
            }

            return count;
        }
    }
}
