using System.Drawing;
using System.Runtime.InteropServices;

namespace PhaseBci.Stimulus.Windowing.Stacking;

/// <summary>
/// Asks the X server through a connection of its own. It uses XCB, because Xlib ends the process when a window that it asks
/// about has just closed. The offsets are those of the protocol's replies.
/// </summary>
internal sealed unsafe class X11Stack : IWindowStack
{
    private const string Xcb = "libxcb.so.1";
    private const int InputOutput = 1;
    private const int Viewable = 2;

    private readonly nint _connection = xcb_connect(0, 0);
    private readonly uint _window;

    private X11Stack(uint window) => _window = window;

    public bool IsXWayland
    {
        get
        {
            fixed (byte* name = "XWAYLAND"u8)
            {
                return Take(xcb_query_extension_reply(_connection, xcb_query_extension(_connection, 8, name), 0)) is { } reply
                    && reply[8] != 0;
            }
        }
    }

    /// <summary>Null where there is no XCB.</summary>
    public static X11Stack? Open(uint window) => NativeLibrary.TryLoad(Xcb, out _) ? new X11Stack(window) : null;

    public (Rectangle Ours, IEnumerable<Rectangle> Above)? Look()
    {
        // The window manager puts a frame around a window, and it is the frames that are stacked.
        uint frame = _window;
        byte[]? tree;
        while ((tree = Tree(frame)) is not null && Read<uint>(tree, 12) != Read<uint>(tree, 8))
        {
            frame = Read<uint>(tree, 12);
        }

        if (tree is null || Tree(Read<uint>(tree, 8)) is not { } desktop || Bounds(frame) is not { } ours)
        {
            return null;
        }

        uint[] bottomToTop = MemoryMarshal.Cast<byte, uint>(desktop.AsSpan(32)).ToArray();
        return (ours, bottomToTop.SkipWhile(window => window != frame).Skip(1).Select(Bounds).OfType<Rectangle>());
    }

    public void Dispose() => xcb_disconnect(_connection);

    private static T Read<T>(byte[] reply, int offset)
        where T : struct => MemoryMarshal.Read<T>(reply.AsSpan(offset));

    /// <summary>A reply is 32 bytes, and as many further words as its second word says.</summary>
    private static byte[]? Take(uint* reply)
    {
        byte[]? copy = reply is null ? null : new ReadOnlySpan<byte>(reply, 32 + (4 * (int)reply[1])).ToArray();
        NativeMemory.Free(reply);
        return copy;
    }

    private byte[]? Tree(uint window) => Take(xcb_query_tree_reply(_connection, xcb_query_tree(_connection, window), 0));

    /// <summary>Null for a window that cannot be seen.</summary>
    private Rectangle? Bounds(uint window) =>
        Take(xcb_get_window_attributes_reply(_connection, xcb_get_window_attributes(_connection, window), 0)) is { } traits
        && Read<ushort>(traits, 12) == InputOutput && traits[26] == Viewable
        && Take(xcb_get_geometry_reply(_connection, xcb_get_geometry(_connection, window), 0)) is { } box
            ? new Rectangle(Read<short>(box, 12), Read<short>(box, 14), Read<ushort>(box, 16), Read<ushort>(box, 18))
            : null;

    [DllImport(Xcb)]
    private static extern nint xcb_connect(nint name, nint screen);

    [DllImport(Xcb)]
    private static extern void xcb_disconnect(nint connection);

    [DllImport(Xcb)]
    private static extern uint xcb_query_extension(nint connection, ushort length, byte* name);

    [DllImport(Xcb)]
    private static extern uint* xcb_query_extension_reply(nint connection, uint request, nint error);

    [DllImport(Xcb)]
    private static extern uint xcb_query_tree(nint connection, uint window);

    [DllImport(Xcb)]
    private static extern uint* xcb_query_tree_reply(nint connection, uint request, nint error);

    [DllImport(Xcb)]
    private static extern uint xcb_get_window_attributes(nint connection, uint window);

    [DllImport(Xcb)]
    private static extern uint* xcb_get_window_attributes_reply(nint connection, uint request, nint error);

    [DllImport(Xcb)]
    private static extern uint xcb_get_geometry(nint connection, uint window);

    [DllImport(Xcb)]
    private static extern uint* xcb_get_geometry_reply(nint connection, uint request, nint error);
}
