using PhaseBci.Acquisition.Formats.Signals;

namespace PhaseBci.Acquisition.Formats.Binary;

/// <summary>Reads a <see cref="RecordLayout"/>: small records several at a time, and large ones in slices.</summary>
internal sealed class RecordReader(RecordLayout layout, Timeline times)
    : BatchReader(layout.Columns.Count, BatchSamples(layout), times)
{
    private const int BufferBytes = BatchValues * sizeof(double);

    private readonly InputFile _file = layout.File.Reopen();
    private readonly byte[] _stored = new byte[BufferBytes];
    private readonly int _channels = layout.Columns.Count;

    public override void Dispose() => _file.Dispose();

    protected override int Decode(long firstSample, Span<float> values)
    {
        if (firstSample >= layout.SampleCount)
        {
            return 0;
        }

        (long record, long within) = Math.DivRem(firstSample, layout.RecordSamples);
        long fitting = Math.Min(BatchSamples(layout) / layout.RecordSamples, BufferBytes / layout.RecordBytes);
        return fitting > 0
            ? DecodeRecords(record, (int)Math.Min(fitting, layout.Records - record), values)
            : DecodeSlice(record, within, values);
    }

    private static int BatchSamples(RecordLayout layout) => BatchValues / Math.Max(1, layout.Columns.Count);

    private int DecodeRecords(long first, int records, Span<float> values)
    {
        int recordBytes = (int)layout.RecordBytes;
        int samples = layout.RecordSamples;
        _file.Read(layout.StartByte + (first * recordBytes), _stored.AsSpan(0, records * recordBytes));
        for (int channel = 0; channel < _channels; channel++)
        {
            RecordColumn column = layout.Columns[channel];
            ReadOnlySpan<byte> stored = _stored.AsSpan((int)column.OffsetBytes);
            if (samples == 1)
            {
                column.Coding.Decode(stored, recordBytes, values[channel..], _channels, records);
                continue;
            }

            for (int record = 0; record < records; record++)
            {
                int firstValue = (record * samples * _channels) + channel;
                DecodeRun(column, stored[(record * recordBytes)..], 0, samples, values[firstValue..]);
            }
        }

        return records * samples;
    }

    private int DecodeSlice(long record, long first, Span<float> values)
    {
        int count = (int)Math.Min(BatchSamples(layout), layout.RecordSamples - first);
        for (int channel = 0; channel < _channels; channel++)
        {
            RecordColumn column = layout.Columns[channel];
            long from = StoredIndex(column, first);
            long last = StoredIndex(column, first + count - 1);
            Span<byte> stored = _stored.AsSpan(0, (int)(last - from + 1) * column.Coding.Bytes);
            _file.Read(layout.StartOf(record, column) + (from * column.Coding.Bytes), stored);
            DecodeRun(column, stored, first, count, values[channel..]);
        }

        return count;
    }

    private void DecodeRun(RecordColumn column, ReadOnlySpan<byte> stored, long first, int count, Span<float> values)
    {
        int bytes = column.Coding.Bytes;
        if (column.Samples == layout.RecordSamples)
        {
            column.Coding.Decode(stored, bytes, values, _channels, count);
            return;
        }

        // A slower channel is held, not interpolated, so that no sample depends on a later one.
        for (int i = 0; i < count; i++)
        {
            int index = (int)(StoredIndex(column, first + i) - StoredIndex(column, first));
            column.Coding.Decode(stored[(index * bytes)..], 0, values[(i * _channels)..], 0, 1);
        }
    }

    private long StoredIndex(RecordColumn column, long sample) => sample * column.Samples / layout.RecordSamples;
}
