using CsCheck;
using PhaseBci.Stimulus.Drawing;
using SkiaSharp;

namespace PhaseBci.Stimulus.Tests.Drawing;

public class TargetLayoutTests
{
    private static readonly Gen<int> Widths = Gen.Int[640, 7680];
    private static readonly Gen<int> Heights = Gen.Int[720, 4320];
    private static readonly Surface FullHd = new(new SKSizeI(1920, 1080), 1920);
    private static readonly ScreenSetup Desk = new() { WidthCentimetres = 48, DistanceCentimetres = 60 };

    [Fact]
    public void Targets_are_square_apart_on_screen_and_in_the_rows_that_scan_out_promises() =>
        Gen.Select(Gen.Int[2, 60], Gen.Int[1, 12], Widths, Heights).Sample((count, columns, width, height) =>
        {
            Paradigm paradigm =
                new() { Name = "", Columns = columns, Targets = [.. Enumerable.Repeat(new Target("", "", 10), count)] };
            var layout = new TargetLayout(paradigm, new ScreenSetup(), new Surface(new SKSizeI(width, height), width));
            SKRect[] squares = [.. Enumerable.Range(0, count).Select(layout.Bounds)];
            Assert.All(squares, (square, target) =>
            {
                Assert.Equal(new SKSize(layout.Side, layout.Side), square.Size);
                Assert.True(SKRect.Create(width, height).Contains(square));
                Assert.Single(squares, other => other.IntersectsWith(square));
                Assert.Equal(square.MidY / height / 60, ScanOut.DelaySeconds(paradigm, target, 60), 0.6 / height / 60);
            });
        });

    [Theory]
    [InlineData(null, 5.0, 200)]
    [InlineData(4.0, null, 168)] // 2 × 60 cm × tan 2° is 4.19 cm, at 40 pixels a centimetre.
    public void A_physical_size_follows_from_the_screen_s_measures(double? degrees, double? centimetres, int pixels)
    {
        Paradigm paradigm = Sized(new Appearance { SizeDegrees = degrees, SizeCentimetres = centimetres });
        Assert.Equal(pixels, new TargetLayout(paradigm, Desk, FullHd).Side);
        Assert.Equal(pixels, new TargetLayout(paradigm, Desk, FullHd with { Size = new SKSizeI(1200, 800) }).Side);
        Assert.Equal(2.0 * pixels, new TargetLayout(paradigm, Desk, new Surface(new SKSizeI(3840, 2160), 3840)).Side, 1.0);
    }

    [Fact]
    public void A_physical_size_without_the_measures_says_which_is_missing()
    {
        Paradigm paradigm = Sized(new Appearance { SizeDegrees = 4 });
        string Refusal(ScreenSetup screen) =>
            Assert.Throws<InputException>(() => new TargetLayout(paradigm, screen, FullHd)).Message;
        Assert.Contains("screen's width", Refusal(Desk with { WidthCentimetres = null }), StringComparison.Ordinal);
        Assert.Contains("viewing distance", Refusal(Desk with { DistanceCentimetres = null }), StringComparison.Ordinal);
    }

    [Fact]
    public void A_size_that_does_not_fit_is_never_shrunk_in_silence() => Assert.Equal(
        "The targets should be 20.0 cm wide, and this window has room for 8.7 cm.",
        new TargetLayout(Sized(new Appearance { SizeCentimetres = 20 }), Desk, FullHd).Shortfall);

    [Fact]
    public void Gaps_in_centimetres_are_kept_or_said_to_be_smaller()
    {
        Paradigm paradigm = Sized(new Appearance { SizeCentimetres = 6, ColumnGapCentimetres = 7.5, RowGapCentimetres = 7.75 });
        var layout = new TargetLayout(paradigm, Desk, FullHd with { Size = new SKSizeI(1920, 1200) });
        Assert.Equal(7.5f * 40, layout.Bounds(1).Left - layout.Bounds(0).Right);
        Assert.Equal(7.75f * 40, layout.Bounds(3).Top - layout.Bounds(0).Bottom);
        Assert.Null(layout.Shortfall);

        var small = new TargetLayout(paradigm, Desk, FullHd with { Size = new SKSizeI(1000, 800) });
        Assert.Contains("no room for the gaps", small.Shortfall, StringComparison.Ordinal);
        Assert.All(Enumerable.Range(0, 6), target => Assert.True(SKRect.Create(1000, 800).Contains(small.Bounds(target))));
        Assert.Throws<InputException>(() => new TargetLayout(Sized(new() { RowGapCentimetres = 1 }), new ScreenSetup(), FullHd));
    }

    private static Paradigm Sized(Appearance appearance) => BuiltInParadigms.Get("phase6") with { Appearance = appearance };
}
