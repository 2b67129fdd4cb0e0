using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Stimulus.Timing;

namespace PhaseBci.Live.Journal;

/// <summary>What a model remembers of the screen that it was made before, in its <see cref="Model.Conditions"/>.</summary>
internal static class RunConditions
{
    private const string Look = "look";

    /// <summary>Of a display it knows nothing where that was no monitor.</summary>
    public static Dictionary<string, string> Of(DisplayCheck? check) => check?.Display is not { } display ? [] : new()
    {
        ["monitor"] = display.Monitor,
        ["refresh rate"] = Wording.Hertz(Math.Round(check.RefreshHz)),
        ["video driver"] = display.Driver,
        ["window"] = display.FullScreen ? "full screen" : "windowed",
    };

    /// <summary>The look that it last learnt from.</summary>
    public static string LookOf(Model model) => model.Conditions.GetValueOrDefault(Look) ?? model.Paradigm.Appearance.Look;

    public static Dictionary<string, string> With(this IReadOnlyDictionary<string, string> display, Appearance shown) =>
        new(display) { [Look] = shown.Look };

    /// <summary>A sentence on all that both know and that differs; null if nothing does.</summary>
    public static string? Difference(IReadOnlyDictionary<string, string> before, IReadOnlyDictionary<string, string> now)
    {
        string[] changes = [.. now.Where(one => before.GetValueOrDefault(one.Key, one.Value) != one.Value)
            .Select(one => $"the {one.Key} was {before[one.Key]} and is {one.Value}")];
        return changes is []
            ? null
            : $"The model was made on another display, whose lag may differ: {string.Join("; ", changes)}.";
    }
}
