using System.Net;
using System.Numerics;
using System.Text;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Lsl.Native;

/// <summary>A liblsl outlet. Its time probes are answered on liblsl's clock, so the stamps are carried over to that.</summary>
internal sealed unsafe class NativeOutlet : IOutlet
{
    /// <summary>liblsl drops what is queued when an outlet closes, and cannot tell whether anything is.</summary>
    private const double LingerSeconds = 0.25;

    private readonly Lock _using = new();
    private readonly Liblsl _library;
    private readonly ClockSkew _skew;
    private readonly byte[] _sample;
    private nint _outlet;

    public NativeOutlet(Liblsl library, StreamInfo stream, IClock clock)
    {
        stream.CheckLimits();
        ArgumentException.ThrowIfNullOrEmpty(stream.Name);
        _library = library;
        _skew = library.SkewTo(clock);
        _sample = new byte[stream.ChannelCount * stream.Format.Bytes()];

        // The outlet fills these in itself, but cannot write into an empty element.
        using var header = NativeHeader.Create(library, stream with { Uid = "-", SessionId = "-", Host = "-", Address = null });
        _outlet = header.CreateOutlet() is not 0 and var outlet
            ? outlet
            : throw new IOException($"liblsl could not publish {stream}.");
        using var published = new NativeHeader(library, library.GetInfo(_outlet));
        Info = published.Read() with { Address = IPAddress.Loopback };
    }

    public StreamInfo Info { get; }

    public bool HasConsumers
    {
        get
        {
            lock (_using)
            {
                return _outlet != 0 && _library.HaveConsumers(_outlet) != 0;
            }
        }
    }

    public void Push<T>(ReadOnlySpan<double> stamps, ReadOnlySpan<T> values)
        where T : unmanaged, INumber<T>
    {
        Info.CheckShape(text: false, stamps.Length, values.Length);
        lock (_using)
        {
            double skew = _skew.Read();
            fixed (byte* sample = _sample)
            {
                for (int i = 0; i < stamps.Length && _outlet != 0; i++)
                {
                    Info.Format.Encode(values.Slice(i * Info.ChannelCount, Info.ChannelCount), _sample);
                    Check(_library.PushNumbers(_outlet, sample, stamps[i] - skew, i == stamps.Length - 1 ? 1 : 0));
                }
            }
        }
    }

    public void Push(double stamp, params ReadOnlySpan<string> texts)
    {
        Info.CheckTexts(texts);
        byte** pointers = stackalloc byte*[Info.ChannelCount];
        int* lengths = stackalloc int[Info.ChannelCount];
        fixed (byte* joined = Encoding.UTF8.GetBytes(string.Join('\0', texts) + '\0'))
        {
            for (int channel = 0, at = 0; channel < Info.ChannelCount; at += lengths[channel++] + 1)
            {
                pointers[channel] = joined + at;
                lengths[channel] = Encoding.UTF8.GetByteCount(texts[channel]);
            }

            lock (_using)
            {
                Check(_outlet == 0 ? 0 : _library.PushTexts(_outlet, pointers, lengths, stamp - _skew.Read(), 1));
            }
        }
    }

    public void Dispose()
    {
        if (HasConsumers)
        {
            SystemClock.Instance.WaitUntil(SystemClock.Instance.NowSeconds + LingerSeconds, CancellationToken.None);
        }

        lock (_using)
        {
            if (_outlet != 0)
            {
                _library.DestroyOutlet(_outlet);
                _outlet = 0;
            }
        }
    }

    private void Check(int error)
    {
        if (error != 0)
        {
            throw new IOException($"liblsl could not send a sample of the stream {Info}.");
        }
    }
}
