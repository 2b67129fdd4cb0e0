namespace PhaseBci.Stimulus.Windowing;

/// <summary>The half of a monitor that a docked window takes.</summary>
[Experimental("PHASEBCI")]
public enum ScreenEdge
{
    Left,
    Right,
    Top,
    Bottom,
}
