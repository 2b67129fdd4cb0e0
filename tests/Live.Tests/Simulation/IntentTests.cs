using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Simulation;
using PhaseBci.Live.Spelling.Keys;

namespace PhaseBci.Live.Tests.Simulation;

public class IntentTests
{
    private readonly List<(double Seconds, int? Target)> _looks = [];

    internal static KeyLayout Typed(string text) => new()
    {
        Text = text,
        Selections = text.Length,
        Keys =
        [
            new("a", [new(KeyAction.Type, "a")]),
            new("b", [new(KeyAction.Type, "b")]),
            new("backspace", [new(KeyAction.Backspace, Erases: 1)]),
        ],
    };

    [Fact]
    public void It_follows_cues_rests_types_mends_and_then_looks_away()
    {
        Intent intent = Wanting("ab");
        KeyLayout[] screens =
        [
            Typed("") with { Cue = 1 }, Typed("") with { IsRest = true }, Typed(""), Typed("b"), Typed("a"), Typed("ab"),
        ];
        Array.ForEach(screens, screen => intent.See(0, screen));
        Assert.Equal([1, null, 0, 2, 1, null], _looks.Select(look => look.Target));
    }

    [Fact]
    public void Without_a_text_it_looks_only_at_cues()
    {
        Intent intent = Wanting("");
        intent.See(0, Typed("b"));
        intent.See(1, KeyLayout.Cueing(Gaze.At(2)));
        Assert.Equal([(1, 2)], _looks);
    }

    [Fact]
    public void Under_unbroken_flicker_it_glances_away_between_two_looks_at_one_key()
    {
        Intent intent = Wanting("aa");
        intent.See(0, Typed(""));
        intent.See(0.5, Typed(""));
        intent.See(1, Typed("a"));
        Flicker(intent, 1, 6);
        Assert.Equal([(0, 0), (1, null), (1 + Intent.GlanceSeconds, 0)], _looks);
    }

    [Fact]
    public void Between_trials_it_looks_back_as_soon_as_the_flicker_stops()
    {
        Intent intent = Wanting("aa");
        intent.See(0, Typed(""));
        intent.See(1, Typed("a"));
        intent.See(new Frame(Frame.Still, 1.02, 60));
        Assert.Equal((1.02, 0), _looks[^1]);
    }

    [Fact]
    public void A_look_that_selects_nothing_is_tried_again()
    {
        Intent intent = Wanting("a");
        intent.See(0, Typed(""));
        Flicker(intent, 0, 12);
        Assert.Equal([0, null, 0], _looks.Select(look => look.Target));
    }

    private static void Flicker(Intent intent, int fromSeconds, int toSeconds)
    {
        for (int frame = 60 * fromSeconds; frame < 60 * toSeconds; frame++)
        {
            intent.See(new Frame(frame, frame / 60.0, 60));
        }
    }

    private Intent Wanting(string text) => new(text, patienceSeconds: 6, (seconds, target) => _looks.Add((seconds, target)));
}
