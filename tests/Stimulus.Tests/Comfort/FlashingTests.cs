using PhaseBci.Stimulus.Comfort;

namespace PhaseBci.Stimulus.Tests.Comfort;

public class FlashingTests
{
    private static readonly Paradigm Keyboard = BuiltInParadigms.Get("keyboard40");

    [Fact]
    public void The_areas_follow_from_the_targets_size_and_the_screen()
    {
        // At 40 pixels a centimetre, the targets are 80 pixels wide and 172.8 apart, and the field is 420 by 315.
        var screen = new ScreenSetup { WidthCentimetres = 48, DistanceCentimetres = 60 };
        var flashing = Flashing.Of(Keyboard with { Appearance = new Appearance { SizeCentimetres = 2 } }, screen);
        Assert.Equal(40 * 80 * 80 / (1920.0 * 1080), flashing.ScreenShare, 1e-6);
        Assert.Equal((80 + 80 + 75) * (80 + 80) / (420.0 * 315), flashing.FieldShare, 0.002);
        Assert.Equal((8, 15.8), (flashing.LowestRateHz, flashing.HighestRateHz));
        Assert.Equal((false, true), (flashing.ExceedsBt1702, flashing.ExceedsWcag));
    }

    [Theory]
    [InlineData("#000000", "#ffffff", 1, 1, true)]
    [InlineData("#000000", "#ffffff", 0.1, 0.1, true)]
    [InlineData("#000000", "#ffffff", 0.09, 0.09, false)]
    [InlineData("#000000", "#00ff00", 0.5, 0.3576, true)]
    [InlineData("#808080", "#000000", 1, 0.2159, true)]
    [InlineData("#e8e8e8", "#ffffff", 1, 0.193, false)]
    public void Depth_is_the_change_of_luminance(string dark, string lit, double contrast, double change, bool exceeds)
    {
        var look = new Appearance { Contrast = contrast, Colours = new FlickerColours(dark, lit) };
        var flashing = Flashing.Of(Keyboard with { Appearance = look }, new ScreenSetup());
        Assert.Equal(change, flashing.LuminanceChange, 1e-4);
        Assert.Equal((exceeds, exceeds), (flashing.ExceedsBt1702, flashing.ExceedsWcag));
    }

    [Theory]
    [InlineData(60, false)]
    [InlineData(30, true)]
    public void A_texture_is_fine_only_from_far_enough(double distance, bool exceeds)
    {
        Paradigm textured = Keyboard with { Appearance = new Appearance { Texture = true } };
        var flashing = Flashing.Of(textured, new ScreenSetup { DistanceCentimetres = distance });
        Assert.Equal((0.5, true, exceeds), (flashing.LuminanceChange, flashing.ExceedsBt1702, flashing.ExceedsWcag));
    }

    [Theory]
    [InlineData("10", 60, 30)]
    [InlineData("1100", 60, 15)]
    [InlineData("1010101000000000000000000000000000000000", 10, 4)]
    public void A_code_counts_by_its_busiest_second(string bits, double bitsHz, double flashes) =>
        Assert.Equal(
            flashes, FlashRate.Of(new Target("a", "a", 0).With(new CodeLight(bits, bitsHz)), BuiltInParadigms.Get("code40")));

    [Fact]
    public void A_check_flashes_once_in_two_reversals() =>
        Assert.Equal(3, Flashing.Of(BuiltInParadigms.Get("checkerboard"), new ScreenSetup()).HighestRateHz);

    [Fact]
    public void The_low_flicker_keyboard_is_under_the_thresholds_by_rate_by_depth_and_by_grain() => Assert.Contains(
        ("WCAG 2.3.1",
            "under its threshold: at most 3 flashes a second; a change of less than 10 % of white; grains finer than 0.1°"),
        Flashing.Of(BuiltInParadigms.Get("calm40"), new ScreenSetup()).Facts());
}
