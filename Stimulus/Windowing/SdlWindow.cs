using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Windowing.Keys;
using SDL;
using Silk.NET.OpenGL;
using static SDL.SDL3;

namespace PhaseBci.Stimulus.Windowing;

/// <summary>A window with an OpenGL 3.3 core context, current on the thread that made it.</summary>
internal sealed unsafe class SdlWindow : IDisposable
{
    private const string DriverAdvice = "Install or update the graphics driver; on Linux, Mesa (libgl1-mesa-dri) will do.";
    private const SDL_WindowFlags Above = SDL_WindowFlags.SDL_WINDOW_ALWAYS_ON_TOP;

    private readonly SdlVideo _video = new();
    private readonly SDL_GLContextState* _context;

    public SdlWindow(WindowOptions options)
    {
        try
        {
            DesktopKeys = options.LeavesFocus ? ListenToDesktop() : null;
            Handle = Create(_video.Choose(options.Monitor), options);
            if (DesktopKeys is null)
            {
                Show();
            }
            else
            {
                DesktopKeys.KeepFocusWhile(Show);
            }

            _context = SDL_GL_CreateContext(Handle);
            if (_context is null)
            {
                throw SdlVideo.Failure("There is no OpenGL 3.3", DriverAdvice);
            }

            // What the driver answers means nothing: the display check measures whether it waits.
            SDL_GL_SetSwapInterval(1);
            Gl = GL.GetApi(name => SDL_GL_GetProcAddress(name));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public SDL_Window* Handle { get; }

    public GL Gl { get; }

    /// <summary>Null for a window that takes the focus, and so gets its own keys.</summary>
    public IDesktopKeys? DesktopKeys { get; }

    /// <summary>False if the driver refused.</summary>
    public bool Swap() => SDL_GL_SwapWindow(Handle);

    public void Dispose()
    {
        if (_context is not null)
        {
            SDL_GL_DestroyContext(_context);
        }

        SDL_DestroyWindow(Handle);
        DesktopKeys?.Dispose();
        _video.Dispose();
    }

    private static SDL_Window* Create(SDL_DisplayID display, WindowOptions options)
    {
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MAJOR_VERSION, 3);
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_MINOR_VERSION, 3);
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_PROFILE_MASK, SDL_GL_CONTEXT_PROFILE_CORE);
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_CONTEXT_FLAGS, SDL_GL_CONTEXT_FORWARD_COMPATIBLE_FLAG); // macOS has no other kind.
        SDL_GL_SetAttribute(SDL_GLAttr.SDL_GL_DEPTH_SIZE, 0);

        SDL_Rect place = Place(display, options);
        SDL_WindowFlags flags = SDL_WindowFlags.SDL_WINDOW_OPENGL | SDL_WindowFlags.SDL_WINDOW_HIGH_PIXEL_DENSITY
            | SDL_WindowFlags.SDL_WINDOW_HIDDEN
            | (options.Dock is null ? SDL_WindowFlags.SDL_WINDOW_RESIZABLE : Above | SDL_WindowFlags.SDL_WINDOW_BORDERLESS)
            | (options.LeavesFocus ? Above | SDL_WindowFlags.SDL_WINDOW_NOT_FOCUSABLE : 0);
        SDL_Window* window = SDL_CreateWindow("PhaseBci"u8, place.w, place.h, flags);
        if (window is null)
        {
            throw SdlVideo.Failure("No OpenGL window can be opened", DriverAdvice);
        }

        // Full screen keeps the desktop's mode, on the monitor where the window was put.
        bool isFullScreen = options is { Windowed: false, Dock: null };
        SDL_SetWindowPosition(window, place.x, place.y);
        SDL_SetWindowFullscreen(window, isFullScreen);
        if (isFullScreen)
        {
            SDL_HideCursor();
        }

        return window;
    }

    private void Show()
    {
        SDL_SetHint(SDL_HINT_WINDOW_ACTIVATE_WHEN_SHOWN, DesktopKeys is null ? "1"u8 : "0"u8);
        SDL_ShowWindow(Handle);
        if (DesktopKeys is null)
        {
            // Showing a window does not give it the keyboard on macOS, and Escape must reach it.
            SDL_RaiseWindow(Handle);
        }

        SDL_SyncWindow(Handle);
    }

    private static SDL_Rect Place(SDL_DisplayID display, WindowOptions options)
    {
        if (options.Dock is not { } edge)
        {
            SDL_DisplayMode mode = SdlVideo.Mode(display);
            (int width, int height) = options.Windowed ? options.Size ?? (mode.w * 4 / 5, mode.h * 4 / 5) : (mode.w, mode.h);
            int centred = SDL_WINDOWPOS_CENTERED_DISPLAY(display);
            return new SDL_Rect { x = centred, y = centred, w = width, h = height };
        }

        if (SDL_GetCurrentVideoDriver() == "wayland")
        {
            throw new InputException("Wayland lets no window choose its place, so this one cannot dock. Use an ordinary window.");
        }

        SDL_Rect free;
        SDL_GetDisplayUsableBounds(display, &free);
        return edge switch
        {
            ScreenEdge.Left => free with { w = free.w / 2 },
            ScreenEdge.Right => free with { x = free.x + free.w - (free.w / 2), w = free.w / 2 },
            ScreenEdge.Top => free with { h = free.h / 2 },
            _ => free with { y = free.y + free.h - (free.h / 2), h = free.h / 2 },
        };
    }

    private static IDesktopKeys ListenToDesktop() => OperatingSystem.IsWindows() ? new WindowsDesktopKeys()
        : SDL_GetCurrentVideoDriver() == "x11" ? new X11DesktopKeys()
        : throw new DisplayUnavailableException(
            "Only on X11 and Windows can Escape stop a window that has no focus. Let this one take the focus.");
}
