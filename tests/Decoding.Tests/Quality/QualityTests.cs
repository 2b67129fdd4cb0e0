using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Quality;
using PhaseBci.Decoding.Tests.Epochs;

namespace PhaseBci.Decoding.Tests.Quality;

public class QualityTests
{
    private static readonly Session Clean = Session.Make(1);

    [Theory]
    [InlineData("good")]
    [InlineData("flat")]
    [InlineData("railed")]
    [InlineData("railed", true)]
    [InlineData("no values")]
    [InlineData("copy of O1")]
    [InlineData("mains 50 Hz")]
    [InlineData("mains 60 Hz")]
    [InlineData("noisy")]
    public void Each_fault_is_named_on_its_electrode_alone_in_any_unit(string words, bool clipping = false)
    {
        Session faulty = Clean.Change((time, channel, sample) => channel != 2 ? sample[channel] + 20_000 : words switch
        {
            "flat" => 0,
            "railed" => clipping ? Math.Min(sample[2], 4) : -187_500,
            "no values" => double.NaN,
            "copy of O1" => sample[0] + 20_000,
            "mains 50 Hz" => sample[2] + (60 * double.SinPi(100.1 * time)),
            "mains 60 Hz" => sample[2] + (60 * double.SinPi(119.9 * time)),
            "noisy" => 10 * sample[2],
            _ => sample[2],
        });
        Session inVolts = faulty.Change((_, channel, sample) => sample[channel] * 1e-6);
        string[] expected = ["good", "good", words, "good", "good", "good"];

        Assert.Equal(expected, Assess(faulty));
        Assert.Equal(expected, Assess(inVolts.Describe(channel => channel with { Unit = "" })));
    }

    [Fact]
    public void Other_columns_are_not_taken_for_electrodes() => Assert.Equal(
        ["not EEG", "not EEG"],
        Assess(Clean.AddColumn(new Channel("Trigger"), _ => 0)
            .AddColumn(new Channel(""), time => Math.Round(time * 250) % 256))[^2..]);

    [Fact]
    public void An_auxiliary_input_is_an_electrode_where_it_is_decoded()
    {
        Session muse = Clean.Describe(channel => channel.Label == "O1" ? new Channel("Right AUX") : channel);
        Assert.Equal(("not EEG", "good"), (Assess(muse)[0], Assess(muse, "right aux")[0]));
    }

    [Fact]
    public void It_gives_no_verdict_before_it_has_a_window()
    {
        var monitor = new QualityMonitor(Clean.Signal);
        monitor.Add(Clean.Block(0, 100));

        Assert.All(monitor.Assess(), electrode => Assert.Equal(ElectrodeState.Unknown, electrode.State));
    }

    [Theory]
    [InlineData(250)]
    [InlineData(2000)]
    public void A_report_has_the_power_of_a_tone_at_its_frequency_and_the_share_of_a_fault(double rateHz)
    {
        Session toned = Session.Make(2, microvolts: 0, rateHz: rateHz).Change((time, channel, sample) =>
            channel == 0 ? sample[0] + (100 * double.SinPi(2 * 20 * time)) : channel == 1 && time > 112.2 ? 0 : sample[channel]);

        IReadOnlyList<ChannelReport> reports = ChannelReport.Of(toned.Recording, TestContext.Current.CancellationToken);

        Assert.Equal(20, reports[0].Spectrum.Index().MaxBy(bin => bin.Item).Index * reports[0].SpectrumStepHz, 0.25);
        Assert.Equal(100 / Math.Sqrt(2), reports[0].Quality.RmsMicrovolts, 1.0);
        Assert.Equal((ElectrodeState.Good, 0.25), (reports[1].Quality.State, reports[1].Shares[ElectrodeState.Flat]));
    }

    private static string[] Assess(Session session, params string[] decoded)
    {
        var monitor = new QualityMonitor(session.Signal, decoded);
        monitor.Add(session.Block(0, 777));
        return [.. monitor.Assess().Select(electrode => electrode.Words)];
    }
}
