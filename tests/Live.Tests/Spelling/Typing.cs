using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Spelling;
using PhaseBci.Live.Spelling.Keys;

namespace PhaseBci.Live.Tests.Spelling;

/// <summary>Someone whose every look is decoded rightly.</summary>
internal static class Typing
{
    public static Paradigm Labelled(params IEnumerable<string> labels) =>
        new() { Name = "test", Targets = [.. labels.Select((label, at) => new Target(label, label, 8 + at))] };

    /// <summary>A built-in paradigm, or one of so many numbered targets.</summary>
    public static Paradigm Named(string name) => int.TryParse(name, out int targets)
        ? Labelled(Enumerable.Range(1, targets).Select(number => $"{number}"))
        : BuiltInParadigms.Get(name);

    /// <returns>The number of selections.</returns>
    public static int Type(this Speller speller, string text)
    {
        int selections = 0;
        while (speller.Layout.NextKey(text) is { } key)
        {
            speller.Select(key);
            Assert.True(++selections < 5000, $"Stuck at '{speller.Text}'.");
        }

        return selections;
    }

    public static SpellerRequest Do(this Speller speller, KeyAction action)
    {
        while (true)
        {
            (int key, Route route) = speller.Layout.Keys.Index()
                .SelectMany(key => key.Item.LeadsTo.Select(route => (key.Index, route)))
                .First(way => way.route.Action == action);
            SpellerRequest request = speller.Select(key);
            if (route.Selections == 1)
            {
                return request;
            }

            Assert.Contains(
                speller.Layout.Keys.SelectMany(next => next.LeadsTo),
                next => next == route with { Selections = route.Selections - 1 });
        }
    }

    public static void Press(this Speller speller, params string[] labels) =>
        Array.ForEach(labels, label => speller.Select(speller.Labels.ToList().IndexOf(label)));
}
