using PhaseBci.Stimulus.Displays;
using SDL;
using static SDL.SDL3;

namespace PhaseBci.Stimulus.Windowing;

/// <summary>SDL's connection to the desktop, for as long as this object lives.</summary>
internal sealed unsafe class SdlVideo : IDisposable
{
    private static readonly string[] WaylandVariables = ["XDG_RUNTIME_DIR", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"];

    /// <summary>Success means a desktop: SDL takes its offscreen and dummy drivers only if SDL_VIDEO_DRIVER says so.</summary>
    public SdlVideo()
    {
        NativeLibraries.RequireSdl();

        // Ctrl+C is the application's business: it has a recording to close.
        SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1"u8);

        // Otherwise a swap on Wayland waits for the frame before, and every stamp is a refresh early.
        SDL_SetHint(SDL_HINT_VIDEO_DOUBLE_BUFFER, "1"u8);

        // The operator works on another monitor. On macOS a Space of its own could blank that one, and takes a second
        // to slide in.
        SDL_SetHint(SDL_HINT_VIDEO_MINIMIZE_ON_FOCUS_LOSS, "0"u8);
        SDL_SetHint(SDL_HINT_VIDEO_MAC_FULLSCREEN_SPACES, "0"u8);

        // From macOS 14 on, SDL otherwise leaves a program that was started from a terminal behind that terminal.
        SDL_SetHint(SDL_HINT_MAC_BACKGROUND_APP, "0"u8);

        // Trying Wayland where it cannot be makes its library print an error of its own. The user's choice outranks a hint.
        if (OperatingSystem.IsLinux() && WaylandVariables.All(name => Environment.GetEnvironmentVariable(name) is null))
        {
            SDL_SetHint(SDL_HINT_VIDEO_DRIVER, "x11,kmsdrm"u8);
        }

        // On Windows this also asks for real pixels on every monitor, and for sleeps that are good to 1 ms.
        if (!SDL_InitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO))
        {
            throw Failure("There is no display", OperatingSystem.IsMacOS()
                ? "Run this on a desktop with a monitor, and open the window on the program's main thread."
                : "Run this on a desktop with a monitor.");
        }

        SDL_DisableScreenSaver();
        using SDLArray<SDL_DisplayID>? displays = SDL_GetDisplays();
        Displays = [.. Enumerable.Range(0, displays?.Count ?? 0).Select(index => displays![index])];
    }

    public IReadOnlyList<SDL_DisplayID> Displays { get; }

    public static DisplayUnavailableException Failure(string what, string advice) =>
        new($"{what} ({SDL_GetError()?.TrimEnd('.')}). {advice}");

    public static double RefreshHz(SDL_DisplayMode mode) =>
        mode.refresh_rate_denominator > 0 ? (double)mode.refresh_rate_numerator / mode.refresh_rate_denominator : 0;

    /// <summary>All zeros for a monitor that is gone.</summary>
    public static SDL_DisplayMode Mode(SDL_DisplayID display)
    {
        SDL_DisplayMode* mode = SDL_GetCurrentDisplayMode(display);
        return mode is null ? default : *mode;
    }

    /// <summary>The monitors as they are now, which may be others than at the start.</summary>
    public static (SDL_DisplayID Id, MonitorInfo Info)[] Monitors()
    {
        using SDLArray<SDL_DisplayID>? displays = SDL_GetDisplays();
        SDL_DisplayID[] ids = [.. Enumerable.Range(0, displays?.Count ?? 0).Select(index => displays![index])];
        return [.. ids.Zip(WithKeys([.. ids.Select(Describe)]))];
    }

    public static IEnumerable<MonitorInfo> WithKeys(MonitorInfo[] monitors) =>
        from monitor in monitors
        let key = Likeness(monitor)
        let count = monitors.Count(other => other.Number <= monitor.Number && Likeness(other) == key)
        select monitor with { Key = count == 1 ? key : FormattableString.Invariant($"{key} #{count}") };

    public SDL_DisplayID Choose(int? number) => number switch
    {
        null => SDL_GetPrimaryDisplay(),
        > 0 when number <= Displays.Count => Displays[number.Value - 1],
        _ => throw new InputException($"There is no monitor {number}. Choose one of: "
            + $"{string.Join(", ", Displays.Select((display, index) => $"{index + 1} ({SDL_GetDisplayName(display)})"))}."),
    };

    public void Dispose() => SDL_QuitSubSystem(SDL_InitFlags.SDL_INIT_VIDEO);

    private static string Likeness(MonitorInfo monitor) =>
        FormattableString.Invariant($"{monitor.Name} {monitor.WidthPixels}x{monitor.HeightPixels}");

    private static MonitorInfo Describe(SDL_DisplayID display, int index)
    {
        SDL_DisplayMode mode = Mode(display);
        int Pixels(int units) => (int)Math.Round(units * mode.pixel_density);
        return new MonitorInfo(index + 1, SDL_GetDisplayName(display) ?? "", Pixels(mode.w), Pixels(mode.h), RefreshHz(mode));
    }
}
