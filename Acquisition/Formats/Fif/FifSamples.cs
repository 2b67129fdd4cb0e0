using PhaseBci.Acquisition.Formats.Binary;
using PhaseBci.Acquisition.Formats.Signals;

namespace PhaseBci.Acquisition.Formats.Fif;

/// <summary>Samples that lie together: a buffer of raw data, sample after sample, or an epoch, channel after channel.</summary>
internal sealed record FifRun(InputFile File, long StartByte, int Samples, NumberCoding Coding, bool IsByChannel);

/// <summary>Reads the runs of a recording in turn, through all its parts.</summary>
internal sealed class FifSamples(List<FifRun> runs, double[] gains, Timeline times)
    : BatchReader(gains.Length, BatchValues / gains.Length, times)
{
    private readonly byte[] _stored = new byte[BatchValues * sizeof(double)];
    private InputFile? _part;
    private InputFile? _file;
    private int _run;
    private int _taken;

    public override void Dispose() => _file?.Dispose();

    protected override int Decode(long firstSample, Span<float> values)
    {
        if (_run == runs.Count)
        {
            return 0;
        }

        FifRun run = runs[_run];
        InputFile file = Open(run.File);
        int channels = gains.Length;
        int bytes = run.Coding.Bytes;
        int count = Math.Min(values.Length / channels, run.Samples - _taken);
        if (!run.IsByChannel)
        {
            file.Read(run.StartByte + ((long)_taken * channels * bytes), _stored.AsSpan(0, count * channels * bytes));
        }

        for (int channel = 0; channel < channels; channel++)
        {
            NumberCoding coding = run.Coding with { Gain = gains[channel] };
            if (run.IsByChannel)
            {
                file.Read(run.StartByte + ((((long)channel * run.Samples) + _taken) * bytes), _stored.AsSpan(0, count * bytes));
                coding.Decode(_stored, bytes, values[channel..], channels, count);
            }
            else
            {
                coding.Decode(_stored.AsSpan(channel * bytes), channels * bytes, values[channel..], channels, count);
            }
        }

        _taken = (_taken + count) % run.Samples;
        _run += _taken == 0 ? 1 : 0;
        return count;
    }

    private InputFile Open(InputFile part)
    {
        if (_file is null || part != _part)
        {
            _file?.Dispose();
            _file = part.Reopen();
            _part = part;
        }

        return _file;
    }
}
