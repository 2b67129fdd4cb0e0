using System.Runtime.InteropServices;
using System.Text;
using PhaseBci.Live.Spelling.Boards;

namespace PhaseBci.Live.Spelling.Output;

/// <summary>
/// Presses keys through X11's XTEST extension. A character that the keyboard lacks is lent one of its unused keys.
/// </summary>
internal sealed partial class X11Keys : IKeyPresser
{
    private const string X11 = "libX11.so.6";
    private const string XTest = "libXtst.so.6";
    private const uint ShiftMask = 1;
    private const uint CapsLockMask = 2;
    private const uint GroupMask = 0x6000;
    private const uint CoreKeyboard = 0x100;
    private const nuint ShiftKeysym = 0xffe1;
    private const int UnicodeKeysyms = 0x1000000;

    // A program looks a key up when it gets round to it, and by then a lent key must not have been lent again.
    private const uint MillisecondsAfterLending = 20;

    private readonly nint _display;
    private readonly int[] _keys;
    private readonly List<(int Key, nuint Keysym)> _spare;

    /// <param name="displayName">Null for the one that DISPLAY names.</param>
    /// <exception cref="InputException">There is no such display, or it takes no key presses.</exception>
    public X11Keys(string? displayName)
    {
        if (!NativeLibrary.TryLoad(X11, out _) || !NativeLibrary.TryLoad(XTest, out _))
        {
            throw new InputException("Typing into other programs needs X11's libXtst. Install it (libxtst6 on Debian).");
        }

        _display = XOpenDisplay(displayName);
        if (_display == 0 || !XTestQueryExtension(_display, out _, out _, out _, out _))
        {
            _ = _display == 0 ? 0 : XCloseDisplay(_display);
            throw new InputException(
                "There is no X11 display that takes key presses, so nothing can be typed into other programs. "
                + "Run this on a desktop.");
        }

        _ = XDisplayKeycodes(_display, out int first, out int last);
        _keys = [.. Enumerable.Range(first, last - first + 1)];
        _spare = [.. _keys.Where(key => KeysymOf(key, 0) == 0 && KeysymOf(key, ShiftMask) == 0).Select(key => (key, (nuint)0))];
    }

    /// <summary>In the layout of the moment, and with Caps Lock lifted meanwhile.</summary>
    public void Type(Rune character)
    {
        _ = XQueryPointer(_display, XDefaultRootWindow(_display), out _, out _, out _, out _, out _, out _, out uint state);
        int[] keys = KeysFor((nuint)(character.Value + (character.Value > 0xff ? UnicodeKeysyms : 0)), state & GroupMask);
        _ = XkbLockModifiers(_display, CoreKeyboard, state & CapsLockMask, 0);
        Strike(keys);
        _ = XkbLockModifiers(_display, CoreKeyboard, state & CapsLockMask, state & CapsLockMask);
        _ = XSync(_display, discard: 1);
    }

    public void Press(KeyChord chord) => Strike([.. chord.Parts.SelectMany(part => KeysFor((nuint)part.Keysym, state: 0))]);

    public void Dispose()
    {
        // The pause lets the last key be looked up before it is given back.
        _ = XTestFakeRelativeMotionEvent(_display, 0, 0, 5 * MillisecondsAfterLending);
        foreach ((int key, nuint _) in _spare.Where(spare => spare.Keysym != 0))
        {
            _ = XChangeKeyboardMapping(_display, key, 2, [0, 0], 1);
        }

        _ = XCloseDisplay(_display);
    }

    [LibraryImport(X11, StringMarshalling = StringMarshalling.Utf8)]
    private static partial nint XOpenDisplay(string? name);

    [LibraryImport(X11)]
    private static partial int XCloseDisplay(nint display);

    [LibraryImport(X11)]
    private static partial int XSync(nint display, int discard);

    [LibraryImport(X11)]
    private static partial nuint XDefaultRootWindow(nint display);

    [LibraryImport(X11)]
    private static partial int XDisplayKeycodes(nint display, out int first, out int last);

    [LibraryImport(X11)]
    private static partial int XQueryPointer(
        nint display, nuint window, out nuint root, out nuint child, out int rootX, out int rootY, out int x, out int y,
        out uint state);

    [LibraryImport(X11)]
    private static partial int XkbLookupKeySym(nint display, byte key, uint state, out uint used, out nuint keysym);

    [LibraryImport(X11)]
    private static partial int XkbLockModifiers(nint display, uint keyboard, uint which, uint values);

    [LibraryImport(X11)]
    private static partial int XChangeKeyboardMapping(nint display, int key, int levels, ReadOnlySpan<nuint> keysyms, int keys);

    [LibraryImport(XTest)]
    [return: MarshalAs(UnmanagedType.Bool)]
    private static partial bool XTestQueryExtension(nint display, out int events, out int errors, out int major, out int minor);

    [LibraryImport(XTest)]
    private static partial int XTestFakeKeyEvent(nint display, int key, int isDown, nuint delayMilliseconds);

    [LibraryImport(XTest)]
    private static partial int XTestFakeRelativeMotionEvent(nint display, int x, int y, nuint delayMilliseconds);

    private nuint KeysymOf(int key, uint state) =>
        XkbLookupKeySym(_display, (byte)key, state, out _, out nuint found) != 0 ? found : 0;

    private int[] KeysFor(nuint keysym, uint state)
    {
        int Find(nuint wanted, uint with) =>
            _keys.FirstOrDefault(key => KeysymOf(key, with) == wanted && !_spare.Exists(spare => spare.Key == key));

        return Find(keysym, state) is > 0 and int plain ? [plain]
            : Find(keysym, state | ShiftMask) is > 0 and int shifted ? [Find(ShiftKeysym, 0), shifted]
            : [Lend(keysym)];
    }

    /// <summary>Takes the key that has been idle longest.</summary>
    private int Lend(nuint keysym)
    {
        if (_spare.Count == 0)
        {
            throw new IOException("A character was not typed out, because the keyboard's layout lacks it. Switch the layout.");
        }

        int at = Math.Max(0, _spare.FindIndex(spare => spare.Keysym == keysym));
        (int key, nuint before) = _spare[at];
        _spare.RemoveAt(at);
        _spare.Add((key, keysym));
        if (before != keysym)
        {
            _ = XChangeKeyboardMapping(_display, key, 2, [keysym, keysym], 1);
            _ = XTestFakeRelativeMotionEvent(_display, 0, 0, MillisecondsAfterLending);
        }

        return key;
    }

    private void Strike(int[] keys)
    {
        foreach ((int key, int isDown) in keys.Select(key => (key, 1)).Concat(keys.Reverse().Select(key => (key, 0))))
        {
            _ = XTestFakeKeyEvent(_display, key, isDown, 0);
        }

        _ = XSync(_display, discard: 1);
    }
}
