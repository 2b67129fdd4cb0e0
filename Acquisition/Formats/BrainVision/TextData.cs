using System.Text;
using PhaseBci.Acquisition.Formats.Signals;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.BrainVision;

/// <summary>A data file of text, with a line for each sample or, if it is vectorised, for each channel.</summary>
internal sealed class TextData
{
    private readonly BrainVisionHeader _header;
    private readonly InputFile _file;
    private readonly double _skippedColumns;

    // Where each channel's line starts, or else only the first sample's.
    private readonly List<long> _starts = [];

    /// <summary>Reads the whole file once, to count its samples and to find its faults before any is used.</summary>
    public TextData(BrainVisionHeader header, InputFile file, List<string> warnings)
    {
        _header = header;
        _file = file;
        _skippedColumns = header.SkippedColumns;
        ReadOnlySpan<byte> mark = Encoding.UTF8.Preamble;
        TextCursor text = At(file, mark.SequenceEqual(file.Read(0, Math.Min(file.Length, mark.Length))) ? mark.Length : 0);
        long line = 0;
        for (double skipped = header.SkippedLines; line < skipped && !text.AtEnd; line++)
        {
            text.SkipLine();
        }

        Samples = header.IsVectorised ? SurveyChannels(text, line) : SurveySamples(text, line, warnings);
        if (header.Samples is { } stated && stated != Samples)
        {
            warnings.Add(FormattableString.Invariant($"{file.Name} should hold {stated} samples, and holds {Samples}."));
        }
    }

    public long Samples { get; }

    private int Channels => _header.Channels.Length;

    public ISampleReader Open(Timeline times) => new Reader(this, _file.Reopen(), times);

    private TextCursor At(InputFile file, long startByte) => new(file, startByte, _header.HasDecimalCommas);

    private TextCursor SkipColumns(TextCursor text)
    {
        int skipped = 0;
        while (skipped < _skippedColumns && !text.ReadWord().IsEmpty)
        {
            skipped++;
        }

        return text;
    }

    /// <summary>The lines that are not blank, each with its count of numbers.</summary>
    private IEnumerable<(long Line, long StartByte, long Numbers)> Lines(TextCursor text, long line)
    {
        for (; !text.AtEnd; text.SkipLine())
        {
            long start = text.Position;
            long numbers = 0;
            SkipColumns(text);
            while (text.TryReadNumber(out _))
            {
                numbers++;
            }

            line++;
            if (numbers > 0)
            {
                yield return (line, start, numbers);
            }
        }
    }

    private long SurveyChannels(TextCursor text, long linesBefore)
    {
        var lines = Lines(text, linesBefore).Take(Channels + 1).ToList();
        _starts.AddRange(lines.Select(line => line.StartByte));
        return lines.Count == Channels && lines.TrueForAll(line => line.Numbers == lines[0].Numbers)
            ? lines[0].Numbers
            : throw _file.Damaged($"it does not have a line of equally many numbers for each of its {Channels} channels");
    }

    private long SurveySamples(TextCursor text, long linesBefore, List<string> warnings)
    {
        _starts.Add(text.Position);
        long samples = 0;
        foreach ((long line, _, long numbers) in Lines(text, linesBefore))
        {
            if (numbers == Channels)
            {
                samples++;
            }
            else if (numbers < Channels && text.AtEnd)
            {
                warnings.Add($"The last line of {_file.Name} is incomplete, and was left out.");
            }
            else
            {
                throw _file.Damaged($"its line {line} has {numbers} numbers for {Channels} channels");
            }
        }

        return samples;
    }

    private sealed class Reader(TextData data, InputFile file, Timeline times)
        : BatchReader(data.Channels, BatchValues / data.Channels, times)
    {
        private readonly TextCursor[] _cursors = [.. data._starts.Select(start => data.SkipColumns(data.At(file, start)))];

        public override void Dispose() => file.Dispose();

        protected override int Decode(long firstSample, Span<float> values)
        {
            double[] resolutions = data._header.Resolutions;
            int count = (int)Math.Min(values.Length / resolutions.Length, data.Samples - firstSample);
            for (int value = 0; value < count * resolutions.Length; value++)
            {
                values[value] = (float)(Next(_cursors[value % _cursors.Length]) * resolutions[value % resolutions.Length]);
            }

            return count;
        }

        private double Next(TextCursor text)
        {
            double number;
            while (!text.TryReadNumber(out number))
            {
                if (text.AtEnd)
                {
                    throw file.Damaged("it ends too early");
                }

                text.SkipLine();
                data.SkipColumns(text);
            }

            return number;
        }
    }
}
