using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.Live.Spelling.Measuring;

namespace PhaseBci.App.Commands.Offline;

internal sealed class ScoreTextCommand : Verb
{
    private static readonly Argument<string> File = new("FILE") { Description = "Plain text, with a sentence on each line." };

    public ScoreTextCommand()
        : base("score-text", "Score the language model on a text, in bits a character.", TypingOptions.LanguageModel) =>
        Add(File);

    public override int Run(Call call) => call.Terminal.Answer(
        TextScore.Of(Sentences.Read(call.Require(File)), call.GivenLanguage(), call.Stop),
        score => call.Terminal.Facts(
            ("Bits a character", Wording.Figure(score.BitsPerChar, "0.000")),
            ("Characters", Wording.Figure(score.Characters, "0"))));
}
