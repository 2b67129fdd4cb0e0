using PhaseBci.Live.Spelling.Boards;

namespace PhaseBci.Live.Spelling.Keys;

/// <summary>What a key holds. A keyboard is a tree of these.</summary>
internal abstract record Entry
{
    public static Entry Blank { get; } = new Nothing();

    public static Entry Back { get; } = new WayBack();

    /// <summary>Types its text.</summary>
    internal sealed record Symbol(string Text) : Entry;

    /// <summary>Completes the word with the suggestion of this rank, from 0.</summary>
    internal sealed record Suggestion(int Rank) : Entry;

    internal sealed record Command(KeyAction Action) : Entry;

    internal sealed record Custom(BoardKey Key) : Entry;

    /// <summary>Opens further keys. Without a name it is labelled with what it holds.</summary>
    internal sealed record Page(IReadOnlyList<Entry> Entries, string? Name = null) : Entry;

    private sealed record Nothing : Entry;

    private sealed record WayBack : Entry;
}
