namespace PhaseBci.Stimulus;

/// <summary>What the render thread tells the run.</summary>
public enum StimulusEventKind
{
    /// <summary>Escape was pressed, and the loop is ending.</summary>
    Escape,

    /// <summary>The window was closed, and the loop is ending.</summary>
    Closed,

    /// <summary>Space was pressed, which asks the run to pause or resume.</summary>
    Space,

    /// <summary>Enter was pressed.</summary>
    Enter,

    /// <summary>The window cannot be seen. Flicker has ended, and the loop waits for <see cref="Restored"/>.</summary>
    Minimised,

    /// <summary>The window can be seen again, and the display is being measured.</summary>
    Restored,

    /// <summary>
    /// The window is on another monitor, or its monitor changed mode. Flicker has ended, and it is being measured.
    /// </summary>
    Moved,

    /// <summary>The window's monitor is gone. Flicker has ended, and whatever shows the window now is being measured.</summary>
    Lost,

    /// <summary>The seizure warning was accepted in the window.</summary>
    WarningAccepted,

    /// <summary>A measurement is done, and <see cref="StimulusLoop.Check"/> holds it.</summary>
    Checked,

    /// <summary>Frame 0 of a flicker appeared.</summary>
    FlickerStarted,

    /// <summary>The frame after a flicker's last appeared.</summary>
    FlickerEnded,

    /// <summary>The window lost the keyboard. With this and the following, the display's lag may change.</summary>
    FocusLost,

    /// <summary>The window got the keyboard.</summary>
    FocusGained,

    /// <summary>Another window lies over some of it. Only X11 and Windows tell.</summary>
    Covered,

    /// <summary>No other window lies over it any more.</summary>
    Uncovered,

    /// <summary>The window has another size in pixels.</summary>
    Resized,
}
