namespace PhaseBci.Live.Spelling.Keys;

/// <summary>What can be done with the speller.</summary>
internal enum KeyAction
{
    Type,
    Complete,
    Backspace,
    Undo,
    Clear,
    Speak,
    Pause,
}
