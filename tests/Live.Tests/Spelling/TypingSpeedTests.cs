using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Tests.Spelling;

/// <summary>All times here are simulated, so they do not depend on the machine.</summary>
public class TypingSpeedTests
{
    private const string Licence = "/usr/share/common-licenses/GPL-3";

    [Fact]
    public void Completion_and_the_prior_save_a_quarter_of_the_time_on_a_text_that_the_word_list_was_not_made_from()
    {
        Assert.SkipUnless(File.Exists(Licence), $"Needs {Licence} as a text that someone else wrote.");
        string text = SimulatedTypist.Passage(Licence, "The licenses for most", 150);
        Model model = SimulatedTypist.Calibrate(BuiltInParadigms.Get("keyboard40"), blocks: 1);
        double without = SimulatedTypist.SecondsPerCharacter(model, null, text);
        double with = SimulatedTypist.SecondsPerCharacter(model, Vocabulary.Load(), text);
        Assert.InRange(1 - (with / without), 0.25, 1);
    }
}
