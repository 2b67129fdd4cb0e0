using System.Globalization;
using System.Text;
using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Spelling.Keys;

/// <summary>Decides what each target of a paradigm does in the speller.</summary>
internal static class Keyboard
{
    // Two targets cannot hold a choice and a way back, so they step through pages of this size.
    private const int KeysWhenStepping = 4;
    private const string Digits = "1234567890";
    private const string Punctuation = ".,?!'-:;\"()/@+=%&*#";

    // Rough shares of English text in percent, a to z.
    private static readonly double[] LetterUse =
    [
        6.5, 1.2, 2.2, 3.4, 10, 1.8, 1.6, 4.9, 5.6, 0.1, 0.6, 3.2, 1.9,
        5.4, 6, 1.5, 0.1, 4.8, 5, 7.3, 2.2, 0.8, 1.9, 0.1, 1.6, 0.1,
    ];

    private static readonly Entry Space = new Entry.Symbol(" ");
    private static readonly Entry Backspace = new Entry.Command(KeyAction.Backspace);
    private static readonly Entry More = new Entry.Page([], "more");
    private static readonly Entry Shift = new Entry.Page([], "shift");

    private static readonly Entry[] Commands =
    [
        new Entry.Command(KeyAction.Undo), new Entry.Command(KeyAction.Speak),
        new Entry.Command(KeyAction.Pause), new Entry.Command(KeyAction.Clear),
    ];

    /// <summary>Each target types its label, and there is nothing else.</summary>
    public static Entry.Page Plain(Paradigm paradigm) =>
        new([.. paradigm.Targets.Select(target => new Entry.Symbol(target.Label))]);

    /// <summary>The paradigm's own keys if at least half of its labels are letters, else the Latin alphabet in groups.</summary>
    public static Entry.Page For(Paradigm paradigm, bool suggests)
    {
        int keys = paradigm.Targets.Count == 2 ? KeysWhenStepping : paradigm.Targets.Count;
        return 2 * paradigm.Targets.Count(target => IsLetter(target.Label)) >= paradigm.Targets.Count
            ? FromLabels(Read(paradigm), keys)
            : Grouped(keys, suggests);
    }

    private static Entry.Page Grouped(int keys, bool suggests)
    {
        const string Letters = "abcdefghijklmnopqrstuvwxyz";
        Entry[] others =
        [
            .. Commands,
            GroupTree.Below("ABC", Symbols(Letters.ToUpperInvariant()), keys),
            GroupTree.Below(". , ?", Symbols(Punctuation), keys),
            GroupTree.Below("123", Symbols(Digits), keys),
        ];
        (Entry, double)[] words = suggests
            ? [(new Entry.Suggestion(0), 9), (new Entry.Suggestion(1), 5), (new Entry.Suggestion(2), 4)]
            : [];
        (Entry, double)[] rest = [(Space, suggests ? 7 : 17), (Backspace, 6), (GroupTree.Below("more", others, keys), 5)];
        return GroupTree.Top([.. words, .. Symbols(Letters).Zip(LetterUse), .. rest], keys);
    }

    /// <summary>
    /// Leaves the labels where they are. What they lack goes under "more", which takes the last key if none is named so.
    /// </summary>
    private static Entry.Page FromLabels(List<Entry> entries, int keys)
    {
        entries.AddRange(Enumerable.Repeat(Entry.Blank, keys - entries.Count));
        Entry[] capitals = [.. entries.Select(Capital).Except([Entry.Blank, Entry.Back, .. entries])];
        Entry[] needed = [.. entries, Space, Backspace, .. Commands];
        if (!entries.Contains(More))
        {
            entries[^1] = More;
        }

        List<Entry> lacking = [.. needed.Concat(Symbols(Digits + Punctuation)).Except([Entry.Blank, Shift, .. entries])];
        if (entries.IndexOf(Shift) is >= 0 and var shift)
        {
            entries[shift] = new Entry.Page([.. entries.Select(Capital)], "shift");
            capitals = [.. capitals.Except(((Entry.Page)entries[shift]).Entries)];
        }

        if (capitals.Length > 0)
        {
            lacking.Add(GroupTree.Below("shift", capitals, keys));
        }

        entries[entries.IndexOf(More)] = GroupTree.Below("more", lacking, keys);
        return new Entry.Page(entries);
    }

    /// <summary>A command that is named twice, such as "more" and "More", is one only the first time.</summary>
    private static List<Entry> Read(Paradigm paradigm)
    {
        HashSet<Entry> seen = [];
        return [.. paradigm.Targets.Select(target => Read(target.Label) is var entry && seen.Add(entry) ? entry : Entry.Blank)];
    }

    private static Entry Read(string label) => label.Trim().ToUpperInvariant() switch
    {
        "SPACE" or "" or "␣" => Space,
        "BACKSPACE" or "DELETE" or "DEL" or "⌫" or "←" => Backspace,
        "UNDO" => new Entry.Command(KeyAction.Undo),
        "SPEAK" => new Entry.Command(KeyAction.Speak),
        "PAUSE" => new Entry.Command(KeyAction.Pause),
        "CLEAR" => new Entry.Command(KeyAction.Clear),
        "MORE" => More,
        "SHIFT" => Shift,
        ['W', 'O', 'R', 'D', ' ', >= '1' and <= '9' and var rank] => new Entry.Suggestion(rank - '1'),
        _ => new Entry.Symbol(label),
    };

    private static Entry Capital(Entry entry) => entry switch
    {
        Entry.Symbol(var text) when IsLetter(text) => new Entry.Symbol(text.ToUpperInvariant()),
        _ => entry == Shift ? Entry.Back : Entry.Blank,
    };

    private static bool IsLetter(string label) =>
        new StringInfo(label).LengthInTextElements == 1 && label.EnumerateRunes().All(Words.IsLetter);

    private static IEnumerable<Entry> Symbols(string characters) =>
        characters.EnumerateRunes().Select((Rune character) => new Entry.Symbol(character.ToString()));
}
