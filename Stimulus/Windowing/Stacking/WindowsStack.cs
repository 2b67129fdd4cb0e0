using System.Drawing;
using System.Runtime.InteropServices;

namespace PhaseBci.Stimulus.Windowing.Stacking;

/// <summary>Walks up Windows' Z order from our window.</summary>
internal sealed unsafe class WindowsStack(nint window) : IWindowStack
{
    private const uint Previous = 3;
    private const uint FrameBounds = 9;
    private const uint Cloaked = 14;

    // The order can change during the walk, which then might never end.
    private const int MostWindows = 2000;

    public (Rectangle Ours, IEnumerable<Rectangle> Above)? Look() =>
        Bounds(window) is { } ours ? (ours, Above().Take(MostWindows).Select(Bounds).OfType<Rectangle>()) : null;

    public void Dispose()
    {
    }

    /// <summary>Without its shadow; null for one that cannot be seen, such as a cloaked one on another desktop.</summary>
    private static Rectangle? Bounds(nint window)
    {
        int cloaked = 0;
        int* edges = stackalloc int[4];
        return IsWindowVisible(window) != 0
            && (DwmGetWindowAttribute(window, Cloaked, &cloaked, sizeof(int)) != 0 || cloaked == 0)
            && DwmGetWindowAttribute(window, FrameBounds, edges, 4 * sizeof(int)) == 0
                ? Rectangle.FromLTRB(edges[0], edges[1], edges[2], edges[3])
                : null;
    }

    private IEnumerable<nint> Above()
    {
        for (nint other = GetWindow(window, Previous); other != 0; other = GetWindow(other, Previous))
        {
            yield return other;
        }
    }

    [DllImport("user32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern nint GetWindow(nint window, uint relation);

    [DllImport("user32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int IsWindowVisible(nint window);

    [DllImport("dwmapi.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int DwmGetWindowAttribute(nint window, uint attribute, int* value, uint bytes);
}
