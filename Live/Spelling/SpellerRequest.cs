namespace PhaseBci.Live.Spelling;

/// <summary>What the run must do after a selection, besides showing the new text and labels.</summary>
[Experimental("PHASEBCI")]
public enum SpellerRequest
{
    Nothing,

    /// <summary>Say <see cref="Speller.Text"/> aloud.</summary>
    Speak,
}
