using System.Diagnostics;
using Xunit;

namespace PhaseBci.Support;

/// <summary>An X11 desktop of a test's own, without a window manager.</summary>
internal sealed class Xvfb : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly List<ChildProcess> _children = [];

    public Xvfb(string size = "480x300")
    {
        Assert.SkipUnless(
            OperatingSystem.IsLinux() && Array.TrueForAll(["Xvfb", "xdotool", "xterm"], name => File.Exists($"/usr/bin/{name}")),
            "Needs Linux with Xvfb, xdotool and xterm.");
        string number = _folder.PathOf("display");
        string command = $"exec Xvfb -displayfd 3 -nolisten tcp -noreset -screen 0 {size}x24 3>\"$0\"";
        _children.Add(new ChildProcess(new ProcessStartInfo("sh", ["-c", command, number])));
        Eventually.True(() => File.Exists(number) && File.ReadAllText(number).EndsWith('\n'), "the display server's start");
        Name = $":{File.ReadAllText(number).Trim()}";
    }

    public string Name { get; }

    /// <summary>All that the terminal has been sent, as its program reads it.</summary>
    public string Typed => File.Exists(_folder.PathOf("typed")) ? File.ReadAllText(_folder.PathOf("typed")) : "";

    /// <summary>Opens a terminal whose program only keeps what it reads, and gives it the focus.</summary>
    /// <returns>Its window's number.</returns>
    public string OpenTerminal()
    {
        _children.Add(new ChildProcess(Command(
            "xterm", "-T", "Terminal", "-geometry", "30x10+0+0",
            "-e", "sh", "-c", "stty raw -echo; exec cat > \"$0\"", _folder.PathOf("typed"))));
        Eventually.True(() => File.Exists(_folder.PathOf("typed")), "the terminal's start");
        string window = Run("xdotool", "search", "--sync", "--onlyvisible", "--name", "Terminal");
        Run("xdotool", "windowfocus", "--sync", window);
        return window;
    }

    /// <summary>What a program prints.</summary>
    public string Run(string program, params string[] arguments)
    {
        ProcessResult result = ChildProcess.Run(Command(program, arguments));
        Assert.True(result.Status == 0, result.Error);
        return result.Output.TrimEnd('\n');
    }

    public void Dispose()
    {
        _children.Reverse();
        _children.ForEach(child => child.Dispose());
        _folder.Dispose();
    }

    private ProcessStartInfo Command(string program, params string[] arguments) =>
        new(program, arguments) { Environment = { ["DISPLAY"] = Name, ["LC_ALL"] = "C.UTF-8" } };
}
