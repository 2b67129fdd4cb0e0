using Avalonia;
using Avalonia.Controls;
using PhaseBci.App.Cli;
using PhaseBci.App.Operator.State;
using Serilog;

namespace PhaseBci.App.Operator;

/// <summary>Opens the console's window and keeps it until it is closed.</summary>
internal static class OperatorConsole
{
    /// <summary>False where there is no display to open it on.</summary>
    public static bool TryRun(Host host)
    {
        if (OperatingSystem.IsLinux() && string.IsNullOrEmpty(Environment.GetEnvironmentVariable("DISPLAY")))
        {
            host.Error.WriteLine("The operator console needs a display, and DISPLAY names none. The commands work without it.");
            return false;
        }

        try
        {
            // Drawing in software leaves the graphics card to the stimulus.
            AppBuilder.Configure<ConsoleApplication>()
                .UsePlatformDetect()
                .With(new X11PlatformOptions { RenderingMode = [X11RenderingMode.Software], UseRetainedFramebuffer = true })
                .With(new Win32PlatformOptions { RenderingMode = [Win32RenderingMode.Software] })
                .WithInterFont()
                .SetupWithoutStarting();
        }
        catch (Exception problem) when (problem is not OutOfMemoryException)
        {
            // Avalonia throws a plain Exception for a display that cannot be opened.
            Log.Warning(problem, "The console could not be opened");
            host.Error.WriteLine(
                $"The operator console cannot be opened here: {problem.GetBaseException().Message.Split('\n')[0]}");
            return false;
        }

        using var console = new ConsoleViewModel(new ConsoleSession(host.Folders, new Launcher(), host.LogPath));
        var window = new ConsoleWindow(console);
        using CancellationTokenRegistration closing = host.Stop.Register(() => window.Dispatcher.Post(window.Close));
        Application.Current!.Run(window);
        return true;
    }
}
