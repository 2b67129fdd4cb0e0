namespace PhaseBci.Live.Spelling.Keys;

/// <summary>
/// Fits entries onto too few keys. Neighbours are grouped, so that the order stays easy to search, and in the way that needs the
/// fewest selections on average.
/// </summary>
internal sealed class GroupTree
{
    private readonly IReadOnlyList<(Entry Entry, double Use)> _items;
    private readonly int _keys;
    private readonly Dictionary<(int From, int To, int Groups), (double Cost, int Cut)> _best = [];

    private GroupTree(IReadOnlyList<(Entry Entry, double Use)> items, int keys)
    {
        _items = items;
        _keys = keys;
    }

    /// <summary>The first page of a keyboard.</summary>
    /// <param name="items">The entries in order, each with how often it is used.</param>
    /// <param name="keys">The keys of a page, at least three.</param>
    public static Entry.Page Top(IReadOnlyList<(Entry Entry, double Use)> items, int keys) =>
        new(new GroupTree(items, keys).Groups(0, items.Count, keys));

    /// <summary>A page below the first, whose last key leads back. Earlier entries are the quicker to reach.</summary>
    public static Entry.Page Below(string name, IEnumerable<Entry> entries, int keys)
    {
        (Entry, double)[] items = [.. entries.Select((entry, rank) => (entry, 1.0 / (rank + 10)))];
        return new GroupTree(items, keys).PageOf(0, items.Length) with { Name = name };
    }

    private Entry.Page PageOf(int from, int to)
    {
        List<Entry> groups = Groups(from, to, _keys - 1);
        return new([.. groups, .. Enumerable.Repeat(Entry.Blank, _keys - 1 - groups.Count), Entry.Back]);
    }

    private List<Entry> Groups(int from, int to, int count)
    {
        List<Entry> groups = [];
        while (from < to)
        {
            int cut = Best(from, to, count--).Cut;
            groups.Add(cut - from == 1 ? _items[from].Entry : PageOf(from, cut));
            from = cut;
        }

        return groups;
    }

    /// <summary>
    /// Where the first of so many groups should end, and the use-weighted selections that are then still needed.
    /// </summary>
    private (double Cost, int Cut) Best(int from, int to, int groups)
    {
        if (to - from <= groups)
        {
            return (0, from + 1);
        }

        if (!_best.TryGetValue((from, to, groups), out (double Cost, int Cut) best))
        {
            _best[(from, to, groups)] = best = groups == 1
                ? (Enumerable.Range(from, to - from).Sum(item => _items[item].Use) + Best(from, to, _keys - 1).Cost, to)
                : Enumerable.Range(from + 1, to - from - groups + 1)
                    .Min(cut => (Best(from, cut, 1).Cost + Best(cut, to, groups - 1).Cost, cut));
        }

        return best;
    }
}
