using System.Globalization;
using System.Net;
using System.Net.Sockets;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Lsl.Managed;
using PhaseBci.Core;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Tests.Lsl;

public class DiscoveryTests
{
    [Theory]
    [InlineData("", true)]
    [InlineData("session_id='lab' and type='EEG'", true)]
    [InlineData("session_id='default'", false)]
    [InlineData("channel_count='2' and name='Amp' and type='EEG' and source_id='serial-1' and channel_format='float32'", true)]
    [InlineData("name='Amp' and hostname='elsewhere'", false)]
    [InlineData("starts-with(name,'Am') and count(desc/channels/channel)=2 and nominal_srate>=250", true)]
    [InlineData("desc/channels/channel[label='O2']", true)]
    [InlineData("not(type='EEG') or contains(name,\"x\")", false)]
    [InlineData("name='O'Brien'", false)]
    [InlineData("unknown() or $variable or a:b", false)]
    public void The_predicates_of_other_programs_are_understood(string predicate, bool matches) =>
        Assert.Equal(matches, new PublishedHeader(TestLsl.Eeg() with { SessionId = "lab" }).Matches(predicate));

    [Fact]
    public void A_predicate_that_would_take_years_is_given_up_but_the_largest_montage_is_searched()
    {
        Channel[] channels = [.. Enumerable.Range(1, Limits.Channels).Select(number => new Channel($"E{number}"))];
        var header = new PublishedHeader(new StreamInfo("Amp", "EEG", channels, 250, ChannelFormat.Float32));
        Assert.True(header.Matches("//label='E1024'"));
        Assert.False(header.Matches("count(//*[count(//*[count(//*[count(//*[count(//*)>0])>0])>0])>0])>0"));
        Assert.False(header.Matches(new string('(', 2000) + "1" + new string(')', 2000)));
    }

    [Theory]
    [InlineData("")]
    [InlineData("' or '1'='1\r\n\"")]
    public void Only_the_own_session_is_seen_whatever_its_text(string ending)
    {
        LslOptions options = TestLsl.Options();
        options = options with { SessionId = options.SessionId + ending };
        using IOutlet other = new ManagedLsl(TestLsl.Options()).OpenOutlet(TestLsl.Eeg("Other"));
        using IOutlet own = new ManagedLsl(options).OpenOutlet(TestLsl.Eeg("Own"));
        var lsl = new ManagedLsl(options);
        Assert.Equal("Own", Assert.Single(lsl.ResolveUntil(seen => seen.Any(stream => stream.Name == "Own"))).Name);
        Assert.DoesNotContain("'1'", Query.ForSession(options.SessionId, 1).Predicate, StringComparison.Ordinal);
    }

    [Fact]
    public void More_outlets_than_there_are_service_ports_are_all_found()
    {
        var lsl = new ManagedLsl(TestLsl.Options());
        IOutlet[] outlets = [.. Enumerable.Range(0, 40).Select(_ => lsl.OpenOutlet(TestLsl.Markers()))];
        lsl.ResolveUntil(seen => seen.Count == outlets.Length);
        Array.ForEach(outlets, outlet => outlet.Dispose());
        Assert.Empty(lsl.Resolve(TimeSpan.FromMilliseconds(100), TestLsl.Cancellation));
    }

    [Fact]
    public void One_query_to_the_shared_port_as_liblsl_sends_it_finds_every_program()
    {
        LslOptions options = TestLsl.Options();
        using IOutlet first = new ManagedLsl(options).OpenOutlet(TestLsl.Eeg());
        using IOutlet second = new ManagedLsl(options).OpenOutlet(TestLsl.Markers());
        using Socket asker = Network.Bind(SocketType.Dgram, lan: false, knownPort: false);
        var query = new Query($"session_id='{options.SessionId}'", asker.Port(), "1234567");
        AskUntilAnswered(asker, query, Network.QueryPort, first, second);
    }

    [Fact]
    public void Datagrams_of_nonsense_do_not_stop_the_answers()
    {
        var lsl = new ManagedLsl(TestLsl.Options());
        using IOutlet outlet = lsl.OpenOutlet(TestLsl.Eeg());
        using Socket asker = Network.Bind(SocketType.Dgram, lan: false, knownPort: false);
        byte[][] datagrams = [[], new byte[9000], [.. "LSL:timedata\r\n1 NaN"u8], new Query("((", asker.Port(), "1").ToBytes()];
        foreach (byte[] nonsense in datagrams)
        {
            asker.TrySend(nonsense, IPAddress.Loopback, outlet.Info.ServicePort);
        }

        AskUntilAnswered(asker, new Query("", asker.Port(), "2"), outlet.Info.ServicePort, outlet);
    }

    [Fact]
    public void Without_the_lan_nothing_listens_or_connects_beyond_loopback()
    {
        LslOptions options = TestLsl.Options();
        using IOutlet outlet = new ManagedLsl(options).OpenOutlet(TestLsl.Eeg());
        TestLsl.AssertLoopbackOnly(outlet.Info);
        var refusal =
            Assert.Throws<InputException>(() => options.AddressOf(outlet.Info with { Address = IPAddress.Parse("192.0.2.1") }));
        Assert.Contains("--lan", refusal.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void Messages_do_not_depend_on_the_locale(string culture)
    {
        StreamInfo stream = TestLsl.Eeg(rateHz: 499.75) with { Format = ChannelFormat.Int16, Uid = "uid", CreatedSeconds = -1.5 };
        string invariant = stream.ToXml();
        CultureInfo.CurrentCulture = new CultureInfo(culture);
        Assert.Equal(invariant, stream.ToXml());
        Assert.Equal(stream, StreamXml.Parse(System.Text.Encoding.UTF8.GetBytes(invariant)));
        Assert.Equal(" 7 1.5 2.5 3.5"u8, new TimeProbe(7, 1.5).WriteAnswer(new byte[TimeProbe.LongestBytes], 2.5, 3.5));
    }

    /// <summary>Each round has an id of its own and waits longer, so all the answers are to one datagram.</summary>
    private static void AskUntilAnswered(Socket asker, Query query, int port, params IOutlet[] outlets)
    {
        byte[] buffer = new byte[Datagrams.LargestBytes];
        SocketAddress sender = new(AddressFamily.InterNetwork);
        var wait = TimeSpan.FromMilliseconds(100);
        Eventually.True(Round, "an answer from each");

        bool Round()
        {
            query = query with { Id = query.Id + "0" };
            wait = 2 * wait;
            HashSet<string?> awaited = [.. outlets.Select(outlet => outlet.Info.Uid)];
            asker.TrySend(query.ToBytes(), IPAddress.Loopback, port);
            while (awaited.Count > 0 && asker.TryReceive(buffer, sender, wait, out int length))
            {
                awaited.Remove(query.ReadAnswer(buffer.AsSpan(0, length))?.Uid);
            }

            return awaited.Count == 0;
        }
    }
}
