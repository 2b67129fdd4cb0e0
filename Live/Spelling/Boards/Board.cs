namespace PhaseBci.Live.Spelling.Boards;

/// <summary>Pages of keys that a carer has written.</summary>
/// <param name="Name">Shown to people.</param>
/// <param name="Columns">The width of its rows, if they matter.</param>
/// <param name="Keys">In order, of all pages.</param>
[Experimental("PHASEBCI")]
public sealed record Board(string Name, int? Columns, IReadOnlyList<BoardKey> Keys)
{
    /// <summary>The page that every board has without writing it: the speller's own keys.</summary>
    public const string Keyboard = "keyboard";

    public static StringComparer PageNames => StringComparer.OrdinalIgnoreCase;

    public string FirstPage => Keys[0].Page;

    public IEnumerable<string> Pages => Keys.Select(key => key.Page).Distinct(PageNames);

    /// <summary>The same board with this page first.</summary>
    public Board From(string page) => this with { Keys = [.. Keys.OrderByDescending(key => PageNames.Equals(key.Page, page))] };
}
