using PhaseBci.App.Operator.Controls;
using PhaseBci.Live.Control;

namespace PhaseBci.App.Operator.Spell;

/// <summary>The figures of a spelling run. After a swap, each says whether it is of the run or of the model in use.</summary>
internal static class SpellingFigures
{
    public static Figure[] Of(RunStatus status, SpellingStatus spelling, bool isCopying)
    {
        bool hadOtherModels = spelling.ModelTrials < spelling.Selections;
        string scope = hadOtherModels ? ", this model" : "";
        return
        [
            new(hadOtherModels ? "Trials, whole run" : "Trials", Wording.Figure(spelling.Selections, "0")),
            .. hadOtherModels ? [new($"Trials{scope}", Wording.Figure(spelling.ModelTrials, "0"))] : Array.Empty<Figure>(),
            new((isCopying ? "Accuracy" : "Not taken back") + scope, Wording.Percent(spelling.Accuracy)),
            new($"Bit rate{scope}", Wording.BitRate(spelling.ItrBitsPerMin)),
            new("Missed frames", Wording.Figure(status.MissedFrames, "0")),
            new("Signal", status.Signal),
        ];
    }
}
