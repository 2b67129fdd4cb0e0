using System.Numerics;
using System.Text;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Lsl.Native;

/// <summary>A liblsl inlet with raw stamps, and without its recovery, which would take any stream that looks alike.</summary>
internal sealed unsafe class NativeInlet : IInlet
{
    private readonly Liblsl _library;
    private readonly ClockSkew _skew;
    private readonly byte[] _sample;
    private nint _inlet;
    private ClockOffset _offset;

    public NativeInlet(Liblsl library, StreamInfo stream, LslOptions options, CancellationToken cancellation)
    {
        _library = library;
        _skew = library.SkewTo(options.Clock);
        Info = stream;
        stream.CheckLimits();
        using NativeHeader? made = stream.Resolved is null
            ? NativeHeader.Create(library, stream with { Address = options.AddressOf(stream) })
            : null;
        _inlet = (made ?? stream.Resolved!).CreateInlet();
        _sample = new byte[stream.ChannelCount * stream.Format.Bytes()];
        var deadline = new Deadline(options.Patience, cancellation);
        try
        {
            // The feed comes first, as only it notices a closed port. liblsl queues its samples meanwhile.
            Check(_inlet == 0 ? int.MinValue : 0);
            Await(deadline, (seconds, error) => library.OpenStream(_inlet, seconds, error));
            nint info = 0;
            Await(deadline, (seconds, error) => info = library.GetFullInfo(_inlet, seconds, error));
            using var full = new NativeHeader(library, info);
            Info = stream with { Description = full.Read().Description };
            Await(deadline, Measure);
        }
        catch (Exception fault)
        {
            Dispose();
            if (fault is InvalidDataException or TimeoutException)
            {
                throw new StreamLostException(stream, fault);
            }

            throw;
        }
    }

    private delegate void Call(double timeoutSeconds, int* error);

    public StreamInfo Info { get; }

    public ClockOffset Offset
    {
        get
        {
            int error;
            Measure(0, &error);
            return _offset;
        }
    }

    private nint Handle => _inlet != 0 ? _inlet : throw new ObjectDisposedException(Info.Name);

    public int Pull<T>(Span<double> stamps, Span<T> values, TimeSpan timeout)
        where T : unmanaged, INumber<T>
    {
        Info.CheckShape(text: false, stamps.Length, values.Length);
        int count = 0, error = 0;
        fixed (byte* sample = _sample)
        {
            double wait = timeout.TotalSeconds;
            while (count < stamps.Length
                && (stamps[count] = _library.PullNumbers(Handle, sample, _sample.Length, wait, &error)) != 0)
            {
                Info.Format.Decode(_sample, values[(count++ * Info.ChannelCount)..]);
                wait = 0;
            }
        }

        Check(count > 0 ? 0 : error);
        return count;
    }

    public bool TryPull(out double stamp, Span<string> texts, TimeSpan timeout)
    {
        Info.CheckShape(text: true, 1, texts.Length);
        byte** pointers = stackalloc byte*[Info.ChannelCount];
        int* lengths = stackalloc int[Info.ChannelCount];
        int error = 0;
        stamp = _library.PullTexts(Handle, pointers, lengths, Info.ChannelCount, timeout.TotalSeconds, &error);
        Check(error);
        long bytes = 0;
        for (int channel = 0; channel < Info.ChannelCount; channel++)
        {
            bytes += (uint)lengths[channel];
            texts[channel] = lengths[channel] == 0 || bytes > Limits.MarkerBytes
                ? ""
                : Encoding.UTF8.GetString(pointers[channel], lengths[channel]);
            _library.DestroyString(pointers[channel]);
        }

        return bytes <= Limits.MarkerBytes ? stamp != 0 : throw new StreamLostException(Info, SampleValues.MarkerTooLong());
    }

    public void Dispose()
    {
        if (Interlocked.Exchange(ref _inlet, 0) is not 0 and var inlet)
        {
            _library.DestroyInlet(inlet);
        }
    }

    private void Measure(double timeoutSeconds, int* error)
    {
        double remote, roundTrip;
        double correction = _library.TimeCorrection(Handle, &remote, &roundTrip, timeoutSeconds, error);
        if (*error == 0 && remote != _offset.CollectedSeconds)
        {
            _offset = ClockOffset.Measured(remote, correction + _skew.Read(), roundTrip);
        }
    }

    /// <summary>In short calls, so that the wait can be cancelled.</summary>
    private void Await(Deadline deadline, Call call)
    {
        int error;
        do
        {
            deadline.ThrowIfPassed("it does not answer");
            error = 0;
            call(deadline.Slice.TotalSeconds, &error);
        }
        while (error == Liblsl.TimedOut);
        Check(error);
    }

    private void Check(int error)
    {
        if (error is not (0 or Liblsl.TimedOut))
        {
            throw new StreamLostException(Info, new IOException("liblsl has lost the connection"));
        }
    }
}
