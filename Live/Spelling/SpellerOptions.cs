using PhaseBci.Live.Spelling.Boards;

namespace PhaseBci.Live.Spelling;

/// <summary>Choices about the speller's keys.</summary>
[Experimental("PHASEBCI")]
public sealed record SpellerOptions
{
    /// <summary>Whether the groups of letters stay as they are, whatever is likely.</summary>
    public bool FixedLayout { get; init; }

    /// <summary>Whether the flicker is unbroken, so that a key needs a stand-in to be selected twice running.</summary>
    public bool SelfPaced { get; init; }

    /// <summary>Whether the text goes to another program, which needs a key for Enter.</summary>
    public bool TypesOut { get; init; }

    /// <summary>Shown in place of the keyboard.</summary>
    public Board? Board { get; init; }
}
