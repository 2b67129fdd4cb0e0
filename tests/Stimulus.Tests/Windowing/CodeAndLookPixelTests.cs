using PhaseBci.Core.Recordings;
using PhaseBci.Stimulus.Drawing;
using PhaseBci.Stimulus.Windowing;
using SkiaSharp;

namespace PhaseBci.Stimulus.Tests.Windowing;

/// <summary>The real renderer's pixels, paced by a model of a monitor that knows when it showed each frame.</summary>
public class CodeAndLookPixelTests
{
    private static readonly SKSizeI Size = new(320, 200);

    [Fact]
    public void Pixels_equal_the_code_at_60_120_and_240_Hz_and_across_missed_refreshes() => Offscreen(() =>
    {
        Paradigm keyboard = BuiltInParadigms.Get("code40");
        foreach (int refreshHz in (int[])[60, 120, 240])
        {
            using var monitor = new ModelMonitor(refreshHz);
            using Camera camera = Open(monitor);
            var layout = new TargetLayout(keyboard, new ScreenSetup(), camera.Surface);
            Rig rig = new Rig(camera, keyboard, Rig.Accepted).Flickering();
            double onset = monitor.Shown[^1].Seconds;
            for (Frame frame = rig.Frames[^1]; frame.Index < 2.2 * refreshHz; frame = rig.Step())
            {
                // A frame that came late was drawn for the refresh that it missed, and the log says so.
                int refresh = (int)Math.Round((monitor.Shown[^1].Seconds - onset) * refreshHz) - frame.MissedRefreshes;
                Assert.Equal(refresh, frame.Index);
                foreach ((int target, Target key) in keyboard.Targets.Index())
                {
                    SKRect square = layout.Bounds(target);
                    camera.AssertLight(key.Code!.Bits[refresh * 60 / refreshHz % 126] - '0', square.MidX, square.MidY);
                }

                monitor.Stall(periods: frame.Index switch { 21 => 1.2, 50 => 3.2, _ => 0 });
            }

            Assert.Equal([1, 3], rig.Frames.Select(frame => frame.MissedRefreshes).Where(missed => missed > 0));
        }
    });

    [Fact]
    public void Colours_are_mixed_in_linear_light_and_the_photodiode_s_patch_stays_white() => Offscreen(() =>
    {
        var look = new Appearance { Colours = new FlickerColours("#102040", "#80e0a0"), Contrast = 0.5 };
        Film(BuiltInParadigms.Get("phase6") with { Appearance = look }, (camera, frame, square) =>
        {
            double share = frame % 6 < 3 ? 0.75 : 0.25;
            double Value(int dark, int lit) => Math.Pow(double.Lerp(Math.Pow(dark, 2.2), Math.Pow(lit, 2.2), share), 1 / 2.2);
            SKColor pixel = camera[square.MidX, square.MidY];
            Assert.Equal(Value(0x10, 0x80), pixel.Red, 0.6);
            Assert.Equal(Value(0x20, 0xe0), pixel.Green, 0.6);
            Assert.Equal(Value(0x40, 0xa0), pixel.Blue, 0.6);
            camera.AssertLight(1, 5, 5);
        });
    });

    [Fact]
    public void A_texture_appears_on_its_own_mean_which_stays_steady() => Offscreen(() =>
    {
        var look = new Appearance { Texture = true, Contrast = 0.8 };
        Film(BuiltInParadigms.Get("phase6") with { Appearance = look }, (camera, frame, square) =>
        {
            double[] lights = Lights(camera, square.Left + 8, square.Top + 8);
            double swing = frame % 6 < 3 ? 0.4 : 0;
            Assert.Equal(0.5, lights.Average(), 0.005);
            Assert.All(lights, light => Assert.Equal(swing, Math.Abs(light - 0.5), 0.005));
            Assert.Equal(swing > 0, lights.Chunk(16).Select(row => string.Join(' ', row)).Distinct().Count() > 8);
        });
    });

    [Fact]
    public void A_texture_reverses_where_checks_would() => Offscreen(() =>
    {
        double[]? first = null;
        var look = new Appearance { Texture = true };
        Film(BuiltInParadigms.Get("phase6") with { Waveform = Waveform.Reversal, Appearance = look }, (camera, frame, square) =>
        {
            double[] lights = Lights(camera, square.Left + 4, square.Top + 4);
            first ??= lights;
            Assert.Equal(0.5, lights.Average(), 0.06);
            Assert.Equal(first.Select(light => frame < 6 ? light : 1 - light), lights);
        });
    });

    private static double[] Lights(Camera camera, float left, float top) =>
        [.. Enumerable.Range(0, 256).Select(at => Math.Pow(camera[left + (at % 16), top + (at / 16)].Green / 255.0, 2.2))];

    private static void Offscreen(Action test) => OwnProcess.Run(TestDisplays.Driver("offscreen"), test);

    private static Camera Open(ModelMonitor monitor) =>
        new(monitor.Clock, new WindowOptions { Windowed = true, Size = (Size.Width, Size.Height) }, Size) { Pace = monitor };

    private static void Film(Paradigm paradigm, Action<Camera, int, SKRect> assert)
    {
        var screen = new ScreenSetup { Photodiode = true };
        using var monitor = new ModelMonitor();
        using Camera camera = Open(monitor);
        Rig rig = new Rig(camera, paradigm, Rig.Accepted with { Screen = screen }).Flickering();
        for (int frame = 0; frame < 12; frame = rig.Step().Index)
        {
            assert(camera, frame, new TargetLayout(paradigm, screen, camera.Surface).Bounds(0));
        }
    }
}
