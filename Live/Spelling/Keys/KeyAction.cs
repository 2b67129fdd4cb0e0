namespace PhaseBci.Live.Spelling.Keys;

/// <summary>What can be done with the speller.</summary>
[Experimental("PHASEBCI")]
public enum KeyAction
{
    Type,
    Complete,
    Backspace,
    Undo,
    Clear,
    Speak,
    Pause,
}
