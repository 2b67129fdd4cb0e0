using System.Diagnostics;
using PhaseBci.Core.Time;
using PhaseBci.Stimulus.Windowing;
using static PhaseBci.Stimulus.StimulusEventKind;

namespace PhaseBci.Stimulus.Tests.Windowing;

public class CompositionTests
{
    [Fact]
    public void Under_a_window_manager_and_a_compositor_focus_cover_and_size_are_told() => OwnProcess.Run(TestDisplays.Xvfb, () =>
    {
        Needs.Programs("openbox", "xcompmgr", "xlogo");
        using var manager = new ChildProcess(new ProcessStartInfo("openbox", ["--sm-disable"]));
        using var compositor = new ChildProcess(new ProcessStartInfo("xcompmgr"));
        Eventually.True(() => Xdotool("get_desktop").Status == 0, "the window manager's start");
        using WindowDisplay window = Needs.Native(
            () => WindowDisplay.Open(new WindowOptions { Windowed = true, Size = (320, 200) }, SystemClock.Instance));
        Rig rig = new Rig(window, options: Rig.Overridden).Flickering();
        Assert.Equal(("x11", false), (rig.Loop.Check!.Display!.Driver, rig.Loop.Check.Display.FullScreen));
        Assert.Equal(Assert.Single(WindowDisplay.Monitors()).Key, rig.Loop.Check.Display.Monitor);
        Assert.DoesNotContain(Covered, rig.Kinds);
        void Expect(params StimulusEventKind[] kinds)
        {
            rig.Until(() => kinds.All(rig.Kinds.Contains), string.Join(", ", kinds));
            Assert.True(rig.Frames[^1].Flickers);
            rig.Events.Clear();
        }

        string id = Xdotool("search", "--name", "PhaseBci").Output.Trim();
        rig.Events.Clear();
        using var other = new ChildProcess(new ProcessStartInfo("xlogo", ["-geometry", "80x80+200+110"]));
        Expect(Covered);
        Xdotool("windowactivate", "--sync", id);
        Expect(Uncovered);
        Xdotool("search", "--name", "xlogo", "windowactivate", "--sync");
        Expect(FocusLost, Covered);
        other.Kill();
        Expect(FocusGained, Uncovered);
        Xdotool("windowsize", id, "360", "220");
        Expect(Resized);
    });

    [Fact]
    public void SDL_s_silent_fall_back_to_XWayland_is_named() => OwnProcess.Run(TestDisplays.XWayland, () =>
    {
        using WindowDisplay window = Needs.Native(() => WindowDisplay.Open(new WindowOptions(), SystemClock.Instance));
        Assert.Equal("xwayland", window.Identity.Driver);
        Assert.Contains("SDL_VIDEO_DRIVER=wayland", window.Identity.Caution(), StringComparison.Ordinal);
    });

    [Fact]
    public void Twin_monitors_have_keys_of_their_own()
    {
        MonitorInfo[] monitors = [new(1, "Panel", 1920, 1080, 60), new(2, "Lab", 800, 600, 60), new(3, "Panel", 1920, 1080, 144)];
        Assert.Equal(
            ["Panel 1920x1080", "Lab 800x600", "Panel 1920x1080 #2"], SdlVideo.WithKeys(monitors).Select(monitor => monitor.Key));
    }

    private static ProcessResult Xdotool(params string[] arguments) =>
        ChildProcess.Run(new ProcessStartInfo("xdotool", arguments));
}
