using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Commands.Offline;

internal sealed class ChoosePatternsCommand : Verb
{
    private static readonly Argument<string[]> Files = Typed.Files("One person's recordings from 'calibrate --preset patterns'.");
    private static readonly Option<string> Out =
        Typed.Text("--out", "TOML", "The paradigm file to write. Its model goes beside it.", required: true);

    private static readonly Option<int?> Count =
        Typed.Count("--count", 2, 64, $"The most patterns to keep. [default: {PatternChoice.UsualCount}]");

    public ChoosePatternsCommand()
        : base(
            "choose-patterns",
            "Pick a person's best checkerboard patterns, and write them as a paradigm with its model.",
            [Out, Count, .. TrainingOptions.All.Except([SharedOptions.Decoder]), .. ReadingOptions.All]) => Add(Files);

    public override int Run(Call call)
    {
        string paradigmPath = call.NewPath(Out)!;
        string modelPath = NewFiles.Claim(Path.ChangeExtension(paradigmPath, ModelFile.Extension));
        TrialSet trials = call.Cut(call.Require(Files));
        TrainingRequest request = call.Request("pattern", call.GivenWindow());
        PatternChoice choice = call.Terminal.WithProgress(
            "Choosing", progress =>
                PatternChoice.Make(trials, request, call.Get(Count) ?? PatternChoice.UsualCount, progress, call.Stop));

        NewFiles.WriteText(paradigmPath, choice.Model.Paradigm.ToToml());
        ModelFile.Write(choice.Model, modelPath);
        return call.Terminal.Answer(
            new PatternsResult(paradigmPath, modelPath, choice.Model.Paradigm.Targets.Count, choice.Passed, choice.Correlation),
            result => call.Terminal.Facts(
                ("Patterns", $"{result.Patterns} of the {result.Passed} that passed"),
                ("Correlation", $"{Wording.Figure(result.Correlation, "0.00")} of decoded with shown, on the training trials"),
                ("Paradigm", paradigmPath),
                ("Model", modelPath),
                ("Accuracy", "unknown until it is measured on fresh trials, as by 'spell --model ... --copy TEXT'")));
    }
}
