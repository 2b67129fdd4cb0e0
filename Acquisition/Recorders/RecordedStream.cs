using System.Buffers;
using System.Numerics;
using System.Text;
using PhaseBci.Acquisition.Formats.Xdf;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Recorders;

/// <summary>
/// One stream of a recording. A write from any thread becomes a chunk in memory, in the order of the calls, and never waits for
/// the disk. It allocates only for a very long text, or to lose nothing while the disk is seconds behind.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class RecordedStream
{
    private const double BufferSeconds = 4;
    private const int LeastBufferBytes = 256 << 10;
    private const int MostBufferBytes = 32 << 20;
    private const int MostBacklogBytes = 512 << 20;

    private readonly Recorder _recorder;
    private readonly uint _id;
    private readonly StreamInfo _info;
    private readonly int _sampleBytes;
    private readonly int _bufferBytes;

    // The recorder's thread takes this only to swap the buffers.
    private readonly Lock _writing = new();
    private ArrayBufferWriter<byte> _filling;
    private ArrayBufferWriter<byte> _draining;
    private double _firstStampSeconds;
    private double _lastStampSeconds;
    private long _samples;
    private bool _closed;

    public RecordedStream(Recorder recorder, uint id, string streamInfoXml)
    {
        _recorder = recorder;
        _id = id;
        _info = StreamXml.Parse(Encoding.UTF8.GetBytes(streamInfoXml), stored: true);
        _info.CheckLimits();
        _sampleBytes = _info.ChannelCount * _info.Format.Bytes();
        _bufferBytes = (int)Math.Clamp(
            BufferSeconds * _info.SampleRateHz * (_sampleBytes + 32), LeastBufferBytes, MostBufferBytes);
        _filling = new ArrayBufferWriter<byte>(_bufferBytes);
        _draining = new ArrayBufferWriter<byte>(_bufferBytes);
        _filling.WriteXml(XdfTag.StreamHeader, id, streamInfoXml);
    }

    /// <summary>Samples with their raw stamps. The values are stored in the stream's own format.</summary>
    public void Write(ReadOnlySpan<double> stamps, ReadOnlySpan<float> values) => WriteNumbers(stamps, values);

    /// <inheritdoc cref="Write(ReadOnlySpan{double}, ReadOnlySpan{float})" />
    public void Write(ReadOnlySpan<double> stamps, ReadOnlySpan<double> values) => WriteNumbers(stamps, values);

    public void Write(in Frame frame) => Write([frame.ShownSeconds], [frame.Index, frame.RefreshHz, frame.MissedRefreshes]);

    /// <summary>One sample of a string stream, whose other channels, if any, are left empty.</summary>
    public void Write(double stamp, string text)
    {
        _info.CheckShape(text: true, 0, 0);
        int textBytes = Encoding.UTF8.GetByteCount(text);
        long textsBytes = XdfFormat.SizeOfCount(textBytes) + textBytes + ((_info.ChannelCount - 1L) * XdfFormat.SizeOfCount(0));
        lock (_writing)
        {
            if (StartSamples([stamp], XdfFormat.SizeOfCount(1) + 1 + sizeof(double) + textsBytes))
            {
                _filling.WriteStamp(stamp);
                _filling.WriteCount(textBytes);
                Encoding.UTF8.GetBytes(text, _filling);
                for (int channel = 1; channel < _info.ChannelCount; channel++)
                {
                    _filling.WriteCount(0);
                }
            }
        }
    }

    /// <param name="collectedSeconds">When it was measured, on the sender's clock.</param>
    /// <param name="offsetSeconds">What to add to the stamps that follow to put them on the local clock.</param>
    public void WriteOffset(double collectedSeconds, double offsetSeconds)
    {
        lock (_writing)
        {
            if (StartChunk(XdfTag.ClockOffset, 2 * sizeof(double)))
            {
                _filling.WriteDouble(collectedSeconds);
                _filling.WriteDouble(offsetSeconds);
            }
        }
    }

    /// <summary>For the recorder's thread: the whole chunks since the last call, valid until the next.</summary>
    public ReadOnlySpan<byte> Drain()
    {
        _draining.ResetWrittenCount();
        lock (_writing)
        {
            ArrayBufferWriter<byte> filled = _filling;
            _filling = _draining;
            _draining = filled;
        }

        return _draining.WrittenSpan;
    }

    /// <summary>Adds the footer. Later writes are ignored.</summary>
    public void Close()
    {
        lock (_writing)
        {
            _closed = true;
            _filling.WriteXml(XdfTag.StreamFooter, _id, FormattableString.Invariant(
                $"""
                <?xml version="1.0"?><info>
                <first_timestamp>{_firstStampSeconds}</first_timestamp><last_timestamp>{_lastStampSeconds}</last_timestamp>
                <sample_count>{_samples}</sample_count></info>
                """));
        }
    }

    private void WriteNumbers<T>(ReadOnlySpan<double> stamps, ReadOnlySpan<T> values)
        where T : unmanaged, INumber<T>
    {
        _info.CheckShape(text: false, stamps.Length, values.Length);
        long bytes = XdfFormat.SizeOfCount(stamps.Length) + (stamps.Length * (1L + sizeof(double) + _sampleBytes));
        lock (_writing)
        {
            if (stamps.IsEmpty || !StartSamples(stamps, bytes))
            {
                return;
            }

            for (int sample = 0; sample < stamps.Length; sample++)
            {
                _filling.WriteStamp(stamps[sample]);
                _info.Format.Encode(
                    values.Slice(sample * _info.ChannelCount, _info.ChannelCount), _filling.GetSpan(_sampleBytes));
                _filling.Advance(_sampleBytes);
            }
        }
    }

    private bool StartSamples(ReadOnlySpan<double> stamps, long contentBytes)
    {
        if (!StartChunk(XdfTag.Samples, contentBytes))
        {
            return false;
        }

        _filling.WriteCount(stamps.Length);
        _firstStampSeconds = _samples == 0 ? stamps[0] : _firstStampSeconds;
        _lastStampSeconds = stamps[^1];
        _samples += stamps.Length;
        return true;
    }

    private bool StartChunk(XdfTag tag, long contentBytes)
    {
        long backlogBytes = _filling.WrittenCount + contentBytes;
        if (backlogBytes > MostBacklogBytes)
        {
            _recorder.Fail("the disk cannot keep up");
        }

        if (_closed || _recorder.Failure is not null)
        {
            return false;
        }

        if (backlogBytes > _bufferBytes / 4)
        {
            _recorder.Hurry();
        }

        _filling.StartChunk(tag, _id, contentBytes);
        return true;
    }
}
