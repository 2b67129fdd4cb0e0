using System.Diagnostics;

namespace PhaseBci.Stimulus.Tests.Rigs;

/// <summary>The displays that need no monitor, for <see cref="OwnProcess"/>.</summary>
internal static class TestDisplays
{
    public static OwnProcess.Display Driver(string name, params (string Name, string Value)[] variables) => (_, environment) =>
    {
        environment["SDL_VIDEO_DRIVER"] = name;
        Array.ForEach(variables, variable => environment[variable.Name] = variable.Value);
        return null;
    };

    public static ChildProcess Xvfb(TempFolder folder, IDictionary<string, string?> environment)
    {
        Needs.Programs("Xvfb", "xdotool");
        string number = folder.PathOf("display");
        const string Command = "exec Xvfb -displayfd 3 -nolisten tcp -noreset -screen 0 480x300x24 3>\"$0\"";
        ChildProcess server =
            Started(new("sh", ["-c", Command, number]), () => File.Exists(number) && File.ReadAllText(number).EndsWith('\n'));
        (environment["SDL_VIDEO_DRIVER"], environment["DISPLAY"]) = ("x11", $":{File.ReadAllText(number).Trim()}");
        return server;
    }

    /// <summary>A desktop of 480 by 300 units, each of them <paramref name="scale"/> pixels wide.</summary>
    public static OwnProcess.Display Weston(int scale) => (folder, environment) =>
    {
        Needs.Programs("weston");
        string ini = folder.PathOf("weston.ini");
        File.WriteAllText(
            ini, "[core]\nrepaint-window=15\nidle-time=0\n[shell]\nstartup-animation=none\n[input-method]\npath=\n");
        var start = new ProcessStartInfo(
            "weston",
            [
                "--backend=headless-backend.so", "--socket=wayland", $"--config={ini}",
                "--width=480", "--height=300", $"--scale={scale}",
            ]);
        start.Environment["XDG_RUNTIME_DIR"] = environment["XDG_RUNTIME_DIR"] = folder.Root;
        (environment["SDL_VIDEO_DRIVER"], environment["WAYLAND_DISPLAY"]) = ("wayland", "wayland");
        return Started(start, () => File.Exists(folder.PathOf("wayland")));
    };

    /// <summary>A Wayland desktop with an X server, on which SDL is left to choose.</summary>
    public static ChildProcess XWayland(TempFolder folder, IDictionary<string, string?> environment)
    {
        Needs.Programs("weston", "Xwayland");
        string number = folder.PathOf("display");
        const string Command = """
            weston --backend=headless-backend.so --socket=wayland --no-config --width=480 --height=300 &
            until [ -S "$XDG_RUNTIME_DIR/wayland" ]; do sleep 0.1; done
            WAYLAND_DISPLAY=wayland Xwayland -displayfd 3 -nolisten tcp -noreset -shm 3>"$0"
            """;
        var start = new ProcessStartInfo("sh", ["-c", Command, number]);
        start.Environment["XDG_RUNTIME_DIR"] = environment["XDG_RUNTIME_DIR"] = folder.Root;
        ChildProcess server = Started(start, () => File.Exists(number) && File.ReadAllText(number).EndsWith('\n'));
        environment.Remove("SDL_VIDEO_DRIVER");
        environment["WAYLAND_DISPLAY"] = "wayland";
        environment["DISPLAY"] = $":{File.ReadAllText(number).Trim()}";
        return server;
    }

    private static ChildProcess Started(ProcessStartInfo start, Func<bool> listens)
    {
        var server = new ChildProcess(start);
        Eventually.True(() => server.HasExited || listens(), "the display server's start");
        Assert.False(server.HasExited, server.HasExited ? server.Finish().Error : null);
        return server;
    }
}
