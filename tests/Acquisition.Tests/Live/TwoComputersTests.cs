using System.Net;
using System.Net.Sockets;
using System.Text;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Lsl.Managed;
using PhaseBci.Acquisition.Tests.Lsl;
using PhaseBci.Core;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Tests.Live;

public sealed class TwoComputersTests : IDisposable
{
    private const double AheadSeconds = 4321.5;

    private readonly LslOptions _options = TestLsl.Options() with { Lan = true };
    private readonly Computer _near = new();
    private readonly Computer _far = new();

    public TwoComputersTests()
    {
        _near.Ip($"link add cable type veth peer name cable netns {_far.Id}");
        _near.Ip("address add 192.0.2.1/24 dev cable");
        _far.Ip("address add 192.0.2.2/24 dev cable");
        _near.Ip("link set cable up");
        _far.Ip("link set cable up");
    }

    [Fact]
    public void An_amplifier_on_another_clock_is_read_through_a_cut_cable()
    {
        var sender = new ManagedLsl(_options with { Clock = new ShiftedClock(AheadSeconds), Host = "far" });
        var receiver = new ManagedLsl(_options);
        using IOutlet outlet = _far.Run(() => sender.OpenOutlet(TestLsl.Eeg()));
        StreamInfo found =
            _near.Run(() => new StreamFinder(receiver).FindEeg("Amp@far", Eventually.Limit, CancellationToken.None));
        Assert.Equal("192.0.2.2", $"{found.Address}");
        using Amplifier amplifier = _near.Run(() => new Amplifier(receiver, found, CancellationToken.None));

        // Each sample holds its own number, from which its true time follows.
        double start = SystemClock.Instance.NowSeconds;
        int sent = 0;
        List<(double Seconds, float Value)> samples = [];
        void StreamUntil(Func<bool> condition, string what) => Eventually.True(
            () =>
            {
                for (; start + (sent * Bench.PeriodSeconds) <= SystemClock.Instance.NowSeconds; sent++)
                {
                    outlet.Push<float>([start + (sent * Bench.PeriodSeconds) + AheadSeconds], [sent, 0]);
                }

                samples.AddRange(Bench.Drain(amplifier));
                return condition();
            },
            what);

        StreamUntil(() => samples.Count > 500, "the first samples");
        _far.Ip("link set cable down");
        StreamUntil(() => amplifier.State == SignalState.Lost, "the loss");
        _far.Ip("link set cable up");
        int restored = sent;
        StreamUntil(() => samples[^1].Value > restored + 100 && amplifier.State == SignalState.Live, "the return");
        Assert.All(
            samples, sample => Assert.Equal(start + (sample.Value * Bench.PeriodSeconds), sample.Seconds, Bench.PeriodSeconds));
        Assert.Empty(amplifier.Warnings);
    }

    [Fact]
    public void Neither_side_sees_the_other_unless_both_open_the_lan()
    {
        var closed = new ManagedLsl(_options with { Lan = false });
        using IOutlet open = _far.Run(() => new ManagedLsl(_options).OpenOutlet(TestLsl.Eeg("Open")));
        using IOutlet hidden = _far.Run(() => closed.OpenOutlet(TestLsl.Eeg("Hidden")));
        var receiver = new ManagedLsl(_options);
        StreamInfo found = _near.Run(() => new StreamFinder(receiver).FindEeg(null, Eventually.Limit, CancellationToken.None));
        Assert.Equal("Open", found.Name);
        Assert.Empty(_near.Run(() => closed.Resolve(TimeSpan.FromMilliseconds(500), CancellationToken.None)));
        Assert.Throws<StreamLostException>(
            () => _near.Run(() => receiver.OpenInlet(hidden.Info with { Address = found.Address }, CancellationToken.None)));
    }

    [Fact]
    public async Task A_peer_that_speaks_only_ipv6_is_named_as_needing_liblsl()
    {
        _near.Ip("address add fe80::1/64 dev cable nodad");
        _far.Ip("address add fe80::2/64 dev cable nodad");
        using Socket peer = _far.Run(() =>
        {
            var socket = new Socket(AddressFamily.InterNetworkV6, SocketType.Dgram, ProtocolType.Udp);
            socket.Bind(new IPEndPoint(IPAddress.IPv6Any, Network.QueryPort));
            socket.SetSocketOption(
                SocketOptionLevel.IPv6, SocketOptionName.AddMembership, new IPv6MulticastOption(Ipv6Search.Group));
            return socket;
        });
        string header = (TestLsl.Eeg("Six") with { Uid = "1", Host = "far", SessionId = _options.SessionId }).ToXml();
        var finder = new StreamFinder(new ManagedLsl(_options));
        string Refusal() =>
            Assert.Throws<InputException>(() => finder.FindEeg(null, TimeSpan.Zero, CancellationToken.None)).Message;
        Task searching = Task.Run(() => Eventually.True(
            () => _near.Run(Refusal)
                .Contains("Only IPv6 reaches \"Six\" on far, and for that liblsl is needed", StringComparison.Ordinal),
            "the explanation"), TestLsl.Cancellation);

        byte[] datagram = new byte[1024];
        EndPoint asker = new IPEndPoint(IPAddress.IPv6Any, 0);
        while (!searching.IsCompleted)
        {
            if (peer.Poll(TimeSpan.FromMilliseconds(50), SelectMode.SelectRead))
            {
                Query query = Query.Parse(datagram.AsSpan(0, peer.ReceiveFrom(datagram, ref asker)))!;
                peer.SendTo(query.Answer(Encoding.UTF8.GetBytes(header)), asker);
            }
        }

        await searching;
    }

    public void Dispose()
    {
        _near.Dispose();
        _far.Dispose();
    }
}
