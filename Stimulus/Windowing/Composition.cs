using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Windowing.Stacking;
using SDL;
using SkiaSharp;
using static PhaseBci.Stimulus.StimulusEventKind;
using static SDL.SDL3;

namespace PhaseBci.Stimulus.Windowing;

/// <summary>
/// How a window's frames reach the monitor. A compositor steps aside for a window that has the focus and the whole screen, and
/// else adds a frame, which no flip time shows.
/// </summary>
internal sealed unsafe class Composition : IDisposable
{
    private readonly SDL_Window* _window;
    private readonly string _driver = SDL_GetCurrentVideoDriver() ?? "";
    private readonly CoverWatch? _cover;
    private bool _hasFocus;
    private bool _isCovered;
    private SKSizeI _size;

    public Composition(SDL_Window* window, SKSizeI size)
    {
        _window = window;
        _size = size;
        _hasFocus = Has(SDL_WindowFlags.SDL_WINDOW_INPUT_FOCUS);
        SDL_PropertiesID properties = SDL_GetWindowProperties(window);
        if (_driver == "windows")
        {
            _cover = new(new WindowsStack(SDL_GetPointerProperty(properties, SDL_PROP_WINDOW_WIN32_HWND_POINTER, 0)));
        }
        else if (_driver == "x11"
            && X11Stack.Open((uint)SDL_GetNumberProperty(properties, SDL_PROP_WINDOW_X11_WINDOW_NUMBER, 0)) is { } stack)
        {
            // Before version 23.1 only the names of its outputs give it away.
            bool isXWayland = stack.IsXWayland
                || SDL_GetDisplayName(SDL_GetDisplayForWindow(window))?.StartsWith("XWAYLAND", StringComparison.Ordinal) == true;
            _driver = isXWayland ? DisplayIdentity.XWayland : _driver;
            _cover = new(stack);
        }
    }

    public DisplayIdentity Identify()
    {
        SDL_DisplayID display = SDL_GetDisplayForWindow(_window);
        string monitor = Array.Find(SdlVideo.Monitors(), known => known.Id == display).Info?.Key ?? "";
        return new DisplayIdentity(monitor, _driver, Has(SDL_WindowFlags.SDL_WINDOW_FULLSCREEN));
    }

    /// <summary>One change that has not been told; null once there is none.</summary>
    public StimulusEventKind? Next(SKSizeI size)
    {
        if (_hasFocus != Has(SDL_WindowFlags.SDL_WINDOW_INPUT_FOCUS))
        {
            _hasFocus = !_hasFocus;
            return _hasFocus ? FocusGained : FocusLost;
        }

        if (_isCovered != (_cover?.IsCovered == true))
        {
            _isCovered = !_isCovered;
            return _isCovered ? Covered : Uncovered;
        }

        bool isResized = size != _size;
        _size = size;
        return isResized ? Resized : null;
    }

    public void Dispose() => _cover?.Dispose();

    private bool Has(SDL_WindowFlags flag) => (SDL_GetWindowFlags(_window) & flag) != 0;
}
