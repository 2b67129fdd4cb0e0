using System.Runtime.InteropServices;
using PhaseBci.Stimulus.Displays;

namespace PhaseBci.Stimulus.Windowing.Keys;

/// <summary>
/// Listens to XInput's raw key presses, on a connection of its own. Unlike a grab of the key, that cannot be refused, and goes
/// on while another program's menu holds the keyboard.
/// </summary>
internal sealed unsafe partial class X11DesktopKeys : IDesktopKeys
{
    private const string X11 = "libX11.so.6";
    private const string XInput = "libXi.so.6";
    private const int AllMasterDevices = 1;
    private const int RawKeyPress = 13;

    // In 64-bit Xlib: the size of an XEvent, where its cookie points to the XIRawEvent, and where that has the key.
    private const int EventBytes = 192;
    private const int DataOffset = 48;
    private const int KeyOffset = 56;

    private readonly nint _display;

    /// <exception cref="DisplayUnavailableException">The display lacks XInput 2.1.</exception>
    public X11DesktopKeys()
    {
        int major = 2, minor = 1;
        _display = NativeLibrary.TryLoad(XInput, out _) ? XOpenDisplay(0) : 0;
        if (_display == 0 || XIQueryVersion(_display, &major, &minor) != 0 || minor < 1)
        {
            Dispose();
            throw new DisplayUnavailableException(
                "Without XInput 2.1, Escape could not stop the flicker from another window. Install libXi (libxi6 on Debian).");
        }

        int events = 1 << RawKeyPress;
        var mask = new EventMask(AllMasterDevices, sizeof(int), (nint)(&events));
        _ = XISelectEvents(_display, XDefaultRootWindow(_display), &mask, 1);
        _ = XSync(_display, discard: 0);
    }

    public StimulusEventKind? Next()
    {
        byte* sent = stackalloc byte[EventBytes];
        StimulusEventKind? kind = null;
        while (kind is null && XPending(_display) > 0)
        {
            _ = XNextEvent(_display, sent);
            if (XGetEventData(_display, sent) != 0)
            {
                byte key = (*(byte**)(sent + DataOffset))[KeyOffset];
                XFreeEventData(_display, sent);
                kind = Meaning(XkbKeycodeToKeysym(_display, key, group: 0, level: 0));
            }
        }

        return kind;
    }

    /// <summary>Where there is no window manager, SDL takes the focus whatever it is told.</summary>
    public void KeepFocusWhile(Action showing)
    {
        _ = XGetInputFocus(_display, out nuint before, out int revertsTo);
        showing();
        _ = XGetInputFocus(_display, out nuint after, out _);
        if (after != before)
        {
            _ = XSetInputFocus(_display, before, revertsTo, time: 0);
            _ = XSync(_display, discard: 0);
        }
    }

    public void Dispose() => _ = _display == 0 ? 0 : XCloseDisplay(_display);

    private static StimulusEventKind? Meaning(nuint keysym) => keysym switch
    {
        0xff1b => StimulusEventKind.Escape,
        0xff0d or 0xff8d => StimulusEventKind.Enter,
        _ => null,
    };

    [LibraryImport(X11)]
    private static partial nint XOpenDisplay(nint name);

    [LibraryImport(X11)]
    private static partial int XCloseDisplay(nint display);

    [LibraryImport(X11)]
    private static partial nuint XDefaultRootWindow(nint display);

    [LibraryImport(X11)]
    private static partial int XSync(nint display, int discard);

    [LibraryImport(X11)]
    private static partial int XGetInputFocus(nint display, out nuint window, out int revertsTo);

    [LibraryImport(X11)]
    private static partial int XSetInputFocus(nint display, nuint window, int revertsTo, nuint time);

    [LibraryImport(X11)]
    private static partial int XPending(nint display);

    [LibraryImport(X11)]
    private static partial int XNextEvent(nint display, byte* sent);

    [LibraryImport(X11)]
    private static partial int XGetEventData(nint display, byte* sent);

    [LibraryImport(X11)]
    private static partial void XFreeEventData(nint display, byte* sent);

    [LibraryImport(X11)]
    private static partial nuint XkbKeycodeToKeysym(nint display, byte key, int group, int level);

    [LibraryImport(XInput)]
    private static partial int XIQueryVersion(nint display, int* major, int* minor);

    [LibraryImport(XInput)]
    private static partial int XISelectEvents(nint display, nuint window, EventMask* masks, int count);

    [StructLayout(LayoutKind.Sequential)]
    private readonly record struct EventMask(int Device, int Bytes, nint Bits);
}
