using System.Collections.Concurrent;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Acquisition.Tests.Lsl;
using PhaseBci.Acquisition.Tests.Simulation;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Time;
using PhaseBci.Live.Simulation;

namespace PhaseBci.Live.Tests.Simulation;

/// <summary>A simulated amplifier and a listener, over real sockets, on a clock that only the test moves.</summary>
internal sealed class Rig : IClock, IDisposable
{
    private readonly List<double> _stamps = [];
    private readonly List<double> _values = [];
    private IInlet _inlet;
    private double _seconds = 1000;

    public Rig(SubjectOptions options, TimeSpan? patience = null)
    {
        Lsl = new ManagedLsl(TestLsl.Options() with { Clock = this });
        Amplifier = new SimulatedAmplifier(Lsl, options, Notices.Enqueue) { Patience = patience ?? Eventually.Limit };
        _inlet = Lsl.OpenInlet(Amplifier.Info);
    }

    public ILsl Lsl { get; }

    public SimulatedAmplifier Amplifier { get; }

    public ConcurrentQueue<string> Notices { get; } = [];

    public StreamInfo Heard => _inlet.Info;

    public double NowSeconds
    {
        get => Volatile.Read(ref _seconds);
        set => Volatile.Write(ref _seconds, value);
    }

    public static void Show(RunOutlets run, double fromSeconds, double toSeconds, bool flickers)
    {
        for (int frame = 0; frame < Math.Round(60 * (toSeconds - fromSeconds)); frame++)
        {
            run.PushFrame(new Frame(flickers ? frame : Frame.Still, fromSeconds + (frame / 60.0), 60));
        }
    }

    public void WaitUntil(double seconds, CancellationToken cancellation) =>
        SpinWait.SpinUntil(() => NowSeconds >= seconds || cancellation.IsCancellationRequested);

    public void Reconnect()
    {
        _inlet.Dispose();
        _inlet = Lsl.OpenInlet(Amplifier.Info);
    }

    /// <summary>The first channel of all that has arrived, once that reaches this time.</summary>
    public Trace HearUntil(double seconds)
    {
        double[] stamps = new double[256];
        double[] values = new double[256 * Heard.ChannelCount];
        Eventually.True(
            () =>
            {
                int count = _inlet.Pull<double>(stamps, values, TimeSpan.FromMilliseconds(20));
                _stamps.AddRange(stamps[..count]);
                _values.AddRange(Enumerable.Range(0, count).Select(sample => values[sample * Heard.ChannelCount]));
                return _stamps.LastOrDefault() >= seconds;
            },
            "the samples arrive");
        return new Trace([.. _stamps], [.. _values]);
    }

    public void Dispose()
    {
        _inlet.Dispose();
        Amplifier.Dispose();
    }
}
