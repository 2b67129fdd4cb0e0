using System.Diagnostics;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Time;
using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Drawing;
using PhaseBci.Stimulus.Timing;
using PhaseBci.Stimulus.Windowing;
using SDL;
using SkiaSharp;
using static PhaseBci.Stimulus.StimulusEventKind;

namespace PhaseBci.Stimulus.Tests.Windowing;

/// <summary>A busy machine only makes frames slower, so nothing here depends on how fast they are.</summary>
public class DesktopTests
{
    [Fact]
    public void Under_weston_vsync_paces_frames_and_the_log_matches_the_pixels() => OwnProcess.Run(TestDisplays.Weston(1), () =>
    {
        var clock = new WatchedClock();
        Paradigm paradigm = BuiltInParadigms.Get("keyboard40");
        using var camera = new Camera(clock, new WindowOptions(), new SKSizeI(480, 300));
        var layout = new TargetLayout(paradigm, new ScreenSetup(), camera.Surface);
        Rig rig = new Rig(camera, paradigm, Rig.Overridden).Flickering();
        Assert.Equal("wayland", camera.Identity?.Driver);
        Assert.True(rig.Loop.Check!.Timing.HasVsync, rig.Loop.Check.ToString());

        (int waits, Frame onset) = (clock.Waits, rig.Frames[^1]);
        for (int flip = 0; flip < 120; flip++)
        {
            if (flip == 60)
            {
                SystemClock.Instance.WaitUntil(clock.NowSeconds + 0.1, CancellationToken.None);
            }

            Frame frame = rig.Step();
            Assert.All(paradigm.Targets, (target, index) => camera.AssertLight(
                new Flicker(paradigm.Waveform, target, frame.RefreshHz).Luminance(frame.Index),
                layout.Bounds(index).MidX,
                layout.Bounds(index).MidY));
        }

        Assert.Equal(waits, clock.Waits);
        Assert.InRange(rig.Frames[^1].ShownSeconds - onset.ShownSeconds, 120 * 0.0155, double.MaxValue);
        Assert.InRange(rig.Frames[^60].MissedRefreshes, 3, int.MaxValue);
        Assert.InRange(rig.Frames[^1].Index, 123, int.MaxValue);
    });

    [Fact]
    public void On_a_dense_monitor_centimetres_are_counted_in_real_pixels() => OwnProcess.Run(TestDisplays.Weston(2), () =>
    {
        MonitorInfo only = Assert.Single(WindowDisplay.Monitors());
        Assert.Equal((960, 600), (only.WidthPixels, only.HeightPixels));
        Paradigm paradigm = BuiltInParadigms.Get("phase6") with { Appearance = new Appearance { SizeCentimetres = 5 } };
        var screen = new ScreenSetup { WidthCentimetres = 48 };
        using var camera = new Camera(SystemClock.Instance, new WindowOptions(), new SKSizeI(960, 600));
        new Rig(camera, paradigm, Rig.Overridden with { Screen = screen }).Flickering();

        // In frame 0 the first target is lit.
        SKRect first = new TargetLayout(paradigm, screen, camera.Surface).Bounds(0);
        Assert.Equal(100, Enumerable.Range((int)first.MidX - 70, 140).Count(x => camera[x, first.MidY] == SKColors.White));
    });

    [Fact]
    public void Under_Xvfb_the_check_says_that_there_is_no_vsync() => OwnProcess.Run(TestDisplays.Xvfb, () =>
    {
        MonitorInfo only = Assert.Single(WindowDisplay.Monitors());
        Assert.Equal((1, 480, 300), (only.Number, only.WidthPixels, only.HeightPixels));
        using WindowDisplay window = Open(new WindowOptions());
        DisplayCheck check =
            DisplayCheck.Measure(window, BuiltInParadigms.Get("phase6"), new ScreenSetup(), 1, CancellationToken.None)!;
        Assert.Equal((DisplayVerdict.Unfit, false), (check.Verdict, check.Timing.HasVsync));
        Assert.StartsWith("There is no vsync", check.Advice, StringComparison.Ordinal);

        Paradigm huge = BuiltInParadigms.Get("phase6") with { Appearance = new Appearance { SizeCentimetres = 30 } };
        Assert.Throws<InputException>(() => window.Prepare(huge, new ScreenSetup { WidthCentimetres = 50 }));
        string refusal = Assert.Throws<InputException>(() => Open(new WindowOptions { Monitor = 2 })).Message;
        Assert.Contains("no monitor 2", refusal, StringComparison.Ordinal);
    });

    [Fact]
    public void Real_keys_and_a_hidden_window_reach_the_run() => OwnProcess.Run(TestDisplays.Xvfb, () =>
    {
        using WindowDisplay window = Open(new WindowOptions { Windowed = true });
        Rig rig = new Rig(window, options: new StimulusOptions { AllowUnfitDisplay = true }).Checked();
        Assert.False(SDL3.SDL_ScreenSaverEnabled());
        string id = Xdotool("search", "--name", "PhaseBci").Trim();
        void Expect(StimulusEventKind kind, params string[] action)
        {
            rig.Events.Clear();
            Xdotool(action);
            rig.Until(() => rig.Kinds.Contains(kind), $"{kind}");
        }

        rig.Loop.Show(new Scene { FlickerId = 1 });
        rig.Until(() => rig.Loop.WarningIsUp, "the warning");
        Assert.DoesNotContain(rig.Step(5), frame => frame.Flickers);
        Expect(FlickerStarted, "windowfocus", id, "key", "Return");
        Expect(Space, "key", "space");
        Expect(Minimised, "windowunmap", id);
        Assert.False(rig.Frames[^1].Flickers);
        Expect(Restored, "windowmap", id);
        rig.Flickering(new Scene { FlickerId = 2 });
        Expect(Escape, "windowfocus", id, "key", "Escape");
        Assert.Equal((true, false, true), (rig.Frames[^2].Flickers, rig.Frames[^1].Flickers, rig.HasEnded));
    });

    [Fact]
    public void Without_a_display_opening_says_so() => OwnProcess.Run(
        TestDisplays.Driver("x11"), () => Assert.Contains("There is no display", Refusal(), StringComparison.Ordinal));

    [Fact]
    public void Without_OpenGL_opening_says_so() =>
        OwnProcess.Run(TestDisplays.Driver("dummy"), () => Assert.Contains("OpenGL", Refusal(), StringComparison.Ordinal));

    [Fact]
    public void With_a_driver_that_rejects_the_shaders_opening_says_so() => OwnProcess.Run(
        TestDisplays.Driver("offscreen", ("MESA_GL_VERSION_OVERRIDE", "3.3"), ("MESA_GLSL_VERSION_OVERRIDE", "140")), () =>
        {
            string refusal = Refusal();
            Assert.SkipWhen(refusal.Contains("can be opened", StringComparison.Ordinal), refusal);
            Assert.Contains("rejects an OpenGL 3.3 shader", refusal, StringComparison.Ordinal);
            Assert.Equal(0u, (uint)SDL3.SDL_WasInit(SDL_InitFlags.SDL_INIT_VIDEO));
        });

    [Fact]
    public void A_picture_that_the_driver_cannot_hold_is_refused() => OwnProcess.Run(TestDisplays.Driver("offscreen"), () =>
    {
        using SdlWindow window = Needs.Native(() => new SdlWindow(new WindowOptions()));
        var renderer = new QuadRenderer(window.Gl);
        var failure = Assert.Throws<DisplayUnavailableException>(() => renderer.Rehearse(new SKSizeI(1 << 20, 1)));
        Assert.Contains("cannot draw 1048576 by 1 pixels", failure.Message, StringComparison.Ordinal);
    });

    private static string Refusal()
    {
        Needs.Text();
        return Assert.Throws<DisplayUnavailableException>(() => WindowDisplay.Open(new(), SystemClock.Instance)).Message;
    }

    private static WindowDisplay Open(WindowOptions options) =>
        Needs.Native(() => WindowDisplay.Open(options, SystemClock.Instance));

    private static string Xdotool(params string[] arguments)
    {
        ProcessResult result = ChildProcess.Run(new ProcessStartInfo("xdotool", arguments));
        Assert.True(result.Status == 0, result.Error);
        return result.Output;
    }

    private sealed class WatchedClock : IClock
    {
        public int Waits { get; private set; }

        public double NowSeconds => SystemClock.Instance.NowSeconds;

        public void WaitUntil(double seconds, CancellationToken cancellation)
        {
            Waits++;
            SystemClock.Instance.WaitUntil(seconds, cancellation);
        }
    }
}
