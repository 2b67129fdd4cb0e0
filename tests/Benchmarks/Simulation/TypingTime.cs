using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Spelling.Prediction;
using PhaseBci.Live.Tests.Spelling;

namespace PhaseBci.Benchmarks.Simulation;

/// <summary>What word completion and the prior save, in simulated time, on texts that the word list was not made from.</summary>
internal static class TypingTime
{
    private const int Characters = 1000;

    public static void Run()
    {
        foreach ((string paradigm, int blocks) in ((string, int)[])[("keyboard40", 1), ("phase6", 4)])
        {
            Model model = SimulatedTypist.Calibrate(BuiltInParadigms.Get(paradigm), blocks);
            foreach ((string licence, string start) in ((string, string)[])
                [("GPL-3", "The licenses for most"), ("Apache-2.0", "Subject to the terms"), ("CC0-1.0", "The laws of most")])
            {
                string text = SimulatedTypist.Passage($"/usr/share/common-licenses/{licence}", start, Characters);
                double without = SimulatedTypist.SecondsPerCharacter(model, null, text);
                double with = SimulatedTypist.SecondsPerCharacter(model, Vocabulary.Load(), text);
                Console.WriteLine(FormattableString.Invariant(
                    $"{paradigm}, {licence}: {without:F2} s a letter without, {with:F2} with, {1 - (with / without):P0} saved"));
            }
        }
    }
}
