using PhaseBci.App.Operator.Controls;
using PhaseBci.App.Operator.Spell;
using PhaseBci.Core.Text;
using PhaseBci.Live.Control;

namespace PhaseBci.App.Tests.Spelling;

public class SpellingFiguresTests
{
    [Fact]
    public void After_a_swap_each_figure_says_what_it_covers()
    {
        var spelling = new SpellingStatus(21, null, null, "etrca", true, null) { ModelTrials = 4 };
        Assert.Equal(
            [
                new("Trials, whole run", "21"), new("Trials, this model", "4"),
                new("Not taken back, this model", Wording.Percent(null)), new("Bit rate, this model", Wording.BitRate(null)),
            ],
            SpellingFigures.Of(new(), spelling, isCopying: false).Take(4));
    }

    [Fact]
    public void With_one_model_there_is_nothing_to_tell_apart()
    {
        var spelling = new SpellingStatus(21, 1, 80, "etrca", false, null) { ModelTrials = 21 };
        Figure[] figures = SpellingFigures.Of(new(), spelling, isCopying: true);
        Assert.Equal(["Trials", "Accuracy", "Bit rate", "Missed frames", "Signal"], figures.Select(figure => figure.Name));
    }
}
