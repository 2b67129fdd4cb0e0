using System.Xml.Linq;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Tests.Lsl;

/// <summary>What any sender and any receiver must do together. Each pairing of the implementations is a subclass.</summary>
public abstract class LslContract(ILsl sender, ILsl receiver)
{
    [Theory]
    [InlineData(ChannelFormat.Int8, sbyte.MaxValue)]
    [InlineData(ChannelFormat.Int16, short.MaxValue)]
    [InlineData(ChannelFormat.Int32, int.MaxValue)]
    [InlineData(ChannelFormat.Int64, long.MaxValue)]
    public void Whole_numbers_arrive_exactly(ChannelFormat format, long largest)
    {
        using IOutlet outlet = sender.OpenOutlet(new StreamInfo("Whole", "Test", 3, 100, format));
        using IInlet inlet = Connect(outlet);
        long[] values = [largest, -largest - 1, 0, 1, -1, largest - 1];
        outlet.Push<long>([10.25, 10.26], values);
        (double[] stamps, long[] received) = inlet.Take<long>(2);
        Assert.Equal([10.25, 10.26], stamps);
        Assert.Equal(values, received);
    }

    [Theory]
    [InlineData(ChannelFormat.Float32, (double)1.1f, (double)float.Epsilon)]
    [InlineData(ChannelFormat.Double64, Math.PI, double.Epsilon)]
    public void Fractions_arrive_exactly(ChannelFormat format, double ordinary, double tiny)
    {
        using IOutlet outlet = sender.OpenOutlet(new StreamInfo("Fractions", "Test", 2, 0, format));
        using IInlet inlet = Connect(outlet);
        double[] values = [ordinary, tiny, double.NaN, double.NegativeInfinity];
        outlet.Push<double>([1_700_000_000.123456, 5], values);
        (double[] stamps, double[] received) = inlet.Take<double>(2);
        Assert.Equal([1_700_000_000.123456, 5], stamps);
        Assert.Equal(values, received);
    }

    [Fact]
    public void Texts_arrive_exactly()
    {
        using IOutlet outlet = sender.OpenOutlet(new StreamInfo("Texts", "Test", 2, 0, ChannelFormat.String));
        using IInlet inlet = Connect(outlet);
        string[] texts = ["", "ı İ µ 🧠 '\"<&>\r\n\0.", new('a', 255), new('b', 256), new('c', Limits.MarkerBytes - 1)];
        foreach (string text in texts)
        {
            outlet.Push(7.5, text, "2");
        }

        Assert.All(texts, text => Assert.Equal((7.5, $"{text}|2"), inlet.TakeText()));
    }

    [Fact]
    public void Halves_of_a_character_in_two_channels_do_not_join()
    {
        using IOutlet outlet = sender.OpenOutlet(new StreamInfo("Halves", "Test", 2, 0, ChannelFormat.String));
        using IInlet inlet = Connect(outlet);
        outlet.Push(1, "🧠"[..1], "🧠"[1..]);
        Assert.Equal((1, "\uFFFD|\uFFFD"), inlet.TakeText());
    }

    [Fact]
    public void Many_channels_arrive_in_order_and_as_the_type_asked_for()
    {
        const int Samples = 600;
        using IOutlet outlet = sender.OpenOutlet(new StreamInfo("Wide", "EEG", 256, 4096, ChannelFormat.Int32));
        using IInlet inlet = Connect(outlet);
        float[] values = [.. Enumerable.Range(0, Samples * 256).Select(value => (float)value)];
        outlet.Push<float>([.. Enumerable.Range(1, Samples).Select(sample => sample / 4096.0)], values);
        Assert.True(values.SequenceEqual(inlet.Take<float>(Samples).Values));
    }

    [Fact]
    public void The_header_arrives_whole_whatever_its_text()
    {
        const string Awkward = "O'Brien's \"amp\" <ü> & ] or 1=1";
        Channel[] channels = [new("Oz", "µV", "EEG"), new(Awkward)];
        StreamInfo sent = new StreamInfo(Awkward, "EEG", channels, 499.75, ChannelFormat.Float32) { SourceId = Awkward }
            .With(new XElement("note", "two\nlines"));
        using IOutlet outlet = sender.OpenOutlet(sent);
        StreamInfo found = receiver.Find(outlet.Info);
        Assert.Equal(
            (Awkward, "EEG", 2, 499.75, Awkward),
            (found.Name, found.Type, found.ChannelCount, found.SampleRateHz, found.SourceId));
        Assert.NotEmpty(found.Host);
        using IInlet inlet = receiver.OpenInlet(found, TestLsl.Cancellation);
        Assert.Equal(channels, inlet.Info.ReadChannels());
        Assert.Equal("two\nlines", inlet.Info.ReadDescription("note"));
    }

    [Fact]
    public void An_inlet_opens_without_discovery_and_one_machine_has_no_offset()
    {
        using IOutlet outlet = sender.OpenOutlet(TestLsl.Eeg());
        double before = receiver.Clock.NowSeconds;
        using IInlet inlet = receiver.Connect(outlet);
        Assert.Equal(0, inlet.Offset.OffsetSeconds);
        Assert.InRange(inlet.Offset.CollectedSeconds, before, receiver.Clock.NowSeconds);
        Assert.Equal(0, inlet.Pull(new double[1], new float[2].AsSpan(), TimeSpan.Zero));
    }

    [Fact]
    public void An_outlet_knows_when_its_consumer_comes_and_goes()
    {
        using IOutlet outlet = sender.OpenOutlet(TestLsl.Eeg());
        Assert.False(outlet.HasConsumers);
        Connect(outlet).Dispose();
        Eventually.True(
            () =>
            {
                outlet.Push<float>([1], [0, 0]);
                return !outlet.HasConsumers;
            },
            "the consumer's leaving");
    }

    [Fact]
    public void A_closed_outlet_is_reported_and_no_longer_opens()
    {
        IOutlet outlet = sender.OpenOutlet(TestLsl.Eeg("Gone"));
        using IInlet inlet = Connect(outlet);
        outlet.Dispose();
        var refusal = Assert.Throws<StreamLostException>(() => receiver.OpenInlet(outlet.Info, TestLsl.Cancellation));
        Assert.Contains("Gone", refusal.Message, StringComparison.Ordinal);

        // liblsl 1.16 often ends an outlet without hanging up, which leaves only silence to notice.
        if (sender is ManagedLsl)
        {
            Assert.Throws<StreamLostException>(() => inlet.Take<float>(1));
        }
    }

    [Fact]
    public void A_new_consumer_of_a_state_first_gets_the_latest()
    {
        using IOutlet outlet = sender.OpenOutlet(TestLsl.Markers(), repeatsLatest: true);
        outlet.Push(1, "old");
        outlet.Push(2, "latest");
        using IInlet first = Connect(outlet), second = Connect(outlet);
        outlet.Push(3, "next");
        Assert.All(
            [first, second], inlet => Assert.Equal([(2, "latest"), (3, "next")], new[] { inlet.TakeText(), inlet.TakeText() }));
    }

    [Fact]
    public void Pushing_and_pulling_allocate_nothing()
    {
        using IOutlet outlet = sender.OpenOutlet(TestLsl.Eeg());
        using IInlet inlet = Connect(outlet);
        double[] stamps = [1];
        float[] values = [1, 2];
        long allocated = 0;
        for (int round = 0; round < 100; round++)
        {
            allocated = round == 10 ? GC.GetAllocatedBytesForCurrentThread() : allocated;
            outlet.Push<float>(stamps, values);
            Assert.True(inlet.Pull<float>(stamps, values, Eventually.Limit) == 1);
        }

        Assert.Equal(allocated, GC.GetAllocatedBytesForCurrentThread());
    }

    private IInlet Connect(IOutlet outlet) => receiver.Connect(outlet);
}
