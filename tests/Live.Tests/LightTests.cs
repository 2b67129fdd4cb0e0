using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Text;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Live.Journal;
using PhaseBci.Stimulus.Comfort;
using PhaseBci.Stimulus.Timing;

namespace PhaseBci.Live.Tests;

/// <summary>A kind of light that the product does not know goes from a file to the screen.</summary>
public class LightTests
{
    private const string Toml = """
        bits_hz = 30
        [[target]]
        label = "a"
        bits = "1100101"
        [[target]]
        label = "b"
        bits = "1011100"
        """;

    private static readonly Paradigm Coded = Parse(Toml);

    [Fact]
    public void It_is_written_as_it_was_read()
    {
        Assert.Equal(new Bits("1011100", 30), Coded.Targets[1].Light);
        Assert.Equal(Coded.Targets, Parse(Coded.ToToml()).Targets);
        Assert.False(Coded.FlickersLike(Parse(Toml.Replace("1100101", "1100110", StringComparison.Ordinal))));
    }

    [Fact]
    public void It_is_drawn_frame_for_frame()
    {
        var schedule = new FlickerSchedule(Coded);
        Assert.Equal(
            [1, 1, 1, 1, 0, 0, 0, 0, 1, 1, 0, 0, 1, 1, 1], Enumerable.Range(0, 15).Select(frame => schedule.Light(frame, 60)[0]));
    }

    [Fact]
    public void It_says_which_displays_can_show_it()
    {
        Assert.Null(ParadigmFit.Obstacle(Coded, 120));
        Assert.Null(ParadigmFit.Obstacle(Coded, 59.94));
        Assert.Equal("Target 'a' needs a multiple of its rate.", ParadigmFit.Obstacle(Coded, 144));
    }

    // Each code changes four times in its seven bits, so at most 18 times in the 30 of a second.
    [Fact]
    public void Its_flashes_are_counted_against_the_guidance()
    {
        var flashing = Flashing.Of(Coded, new());
        Assert.Equal((9, true), (flashing.HighestRateHz, flashing.ExceedsWcag));
    }

    [Fact]
    public void A_decoder_that_needs_frequencies_refuses_it() => Assert.Contains(
        "it needs targets that flicker at a frequency",
        Assert.Throws<InputException>(() => DecoderLookup.Find("cca").Check(Coded, DecoderOptions.Defaults)).Message,
        StringComparison.Ordinal);

    [Fact]
    public void A_target_with_two_kinds_of_light_is_refused() => Assert.StartsWith(
        "coded, line 8: 'frequency_hz' does not go with 'bits'.",
        Assert.Throws<InputException>(() => Parse(Toml + "\nfrequency_hz = 10")).Message,
        StringComparison.Ordinal);

    private static Paradigm Parse(string toml) => ParadigmReader.Parse(toml, "coded", [new BitsReader()]);

    private sealed record Bits(string Code, double RateHz) : Light
    {
        public override (string, object?)[] TargetKeys => [("bits", Code)];

        public override (string, object?)[] FileKeys => [("bits_hz", RateHz)];

        public override double Luminance(long frame, double refreshHz) =>
            Code[(int)(frame / (long)Math.Round(refreshHz / RateHz) % Code.Length)] - '0';

        // A measured refresh rate is never exact.
        public override string? WhyUnshowable(double refreshHz) =>
            Math.Abs(Math.IEEERemainder(refreshHz, RateHz)) < 0.01 * refreshHz ? null : "needs a multiple of its rate.";
    }

    private sealed class BitsReader : ILightReader
    {
        public string[] TargetKeys => ["bits"];

        public string[] FileKeys => ["bits_hz"];

        public Light Read(TomlSection target, TomlSection file) =>
            new Bits(target.Text("bits")!, file.Number("bits_hz", 1, 500)!.Value);
    }
}
