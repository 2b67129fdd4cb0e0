namespace PhaseBci.Stimulus.Displays;

/// <summary>Which display a window is on, and by which way its frames get there. Each of these bears on the lag.</summary>
/// <param name="Monitor">Its <c>MonitorInfo.Key</c>.</param>
/// <param name="Driver">SDL's video driver, such as <c>x11</c> or <c>wayland</c>; or <see cref="XWayland"/>.</param>
/// <param name="FullScreen">Whether the window fills the monitor.</param>
[Experimental("PHASEBCI")]
public sealed record DisplayIdentity(string Monitor, string Driver, bool FullScreen)
{
    /// <summary>SDL calls it <c>x11</c>, and takes it by itself where the compositor lacks a protocol that it prefers.</summary>
    public const string XWayland = "xwayland";

    /// <summary>What a user should know of this driver; null if nothing.</summary>
    public string? Caution() => Driver == XWayland
        ? "The frames pass through XWayland, which may delay or scale them. Compare with SDL_VIDEO_DRIVER=wayland, and keep to "
            + "the one that you calibrate with."
        : null;
}
