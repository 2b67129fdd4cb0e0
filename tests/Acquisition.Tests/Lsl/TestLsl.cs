using System.Net;
using System.Net.NetworkInformation;
using System.Numerics;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Tests.Lsl;

/// <summary>Sessions, streams and waits that the tests over real sockets share.</summary>
internal static class TestLsl
{
    private static readonly Channel[] Montage = [new("O1", "µV", "EEG"), new("O2", "µV", "EEG")];

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    /// <summary>A session that no other test can see.</summary>
    public static LslOptions Options() => new() { SessionId = Guid.NewGuid().ToString("N"), Patience = Eventually.Limit };

    public static StreamInfo Eeg(string name = "Amp", double rateHz = 250) =>
        new(name, "EEG", Montage, rateHz, ChannelFormat.Float32) { SourceId = "serial-1" };

    public static StreamInfo Markers(ChannelFormat format = ChannelFormat.String) => new("Cues", "Markers", 1, 0, format);

    public static StreamInfo Find(this ILsl lsl, StreamInfo published) =>
        lsl.ResolveUntil(seen => seen.Any(stream => stream.Uid == published.Uid)).First(stream => stream.Uid == published.Uid);

    /// <summary>Each search waits longer than the one before, so that even a starved responder is heard out.</summary>
    public static IReadOnlyList<StreamInfo> ResolveUntil(this ILsl lsl, Func<IReadOnlyList<StreamInfo>, bool> enough)
    {
        IReadOnlyList<StreamInfo> seen = [];
        var wait = TimeSpan.FromMilliseconds(50);
        Eventually.True(() => enough(seen = lsl.Resolve(wait *= 2, Cancellation)), "discovery");
        return seen;
    }

    public static void AssertLoopbackOnly(StreamInfo stream)
    {
        var system = IPGlobalProperties.GetIPGlobalProperties();
        AssertOnly(system.GetActiveTcpListeners, stream.DataPort);
        AssertOnly(system.GetActiveUdpListeners, stream.ServicePort);

        // A listing can skip or repeat a socket while others open and close.
        static void AssertOnly(Func<IPEndPoint[]> listeners, int port)
        {
            IPEndPoint[] bound = [];
            Eventually.True(() => (bound = [.. listeners().Where(listener => listener.Port == port)]).Length > 0, "a listener");
            Assert.All(bound, listener => Assert.Equal(IPAddress.Loopback, listener.Address));
        }
    }

    public static IInlet Connect(this ILsl lsl, IOutlet outlet)
    {
        IInlet inlet = lsl.OpenInlet(outlet.Info, Cancellation);
        Eventually.True(() => outlet.HasConsumers, "a consumer");
        return inlet;
    }

    public static (double[] Stamps, T[] Values) Take<T>(this IInlet inlet, int samples)
        where T : unmanaged, INumber<T>
    {
        double[] stamps = new double[samples];
        T[] values = new T[samples * inlet.Info.ChannelCount];
        for (int count = 0, pulled; count < samples; count += pulled)
        {
            pulled = inlet.Pull(stamps.AsSpan(count), values.AsSpan(count * inlet.Info.ChannelCount), Eventually.Limit);
            Assert.True(pulled > 0, "The samples never came.");
        }

        return (stamps, values);
    }

    public static (double Stamp, string Text) TakeText(this IInlet inlet)
    {
        string[] texts = new string[inlet.Info.ChannelCount];
        Assert.True(inlet.TryPull(out double stamp, texts, Eventually.Limit), "The text never came.");
        return (stamp, string.Join('|', texts));
    }
}
