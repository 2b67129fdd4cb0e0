using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Commands.Results;
using PhaseBci.App.Importing;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Commands.Offline;

internal sealed class ImportCommand : Verb
{
    private static readonly Argument<string> Graph = new("ONNX") { Description = "A network that was trained elsewhere." };
    private static readonly Option<string> About =
        Typed.Text("--description", "TOML", "Its channels, rate, window and targets.", required: true);

    private static readonly Option<string> Out = Typed.Text("--out", "MODEL", "The model file to write.", required: true);

    public ImportCommand()
        : base("import", "Make a model of an ONNX file.", About, SharedOptions.Paradigm, Out, SharedOptions.Subject) =>
            Add(Graph);

    public override int Run(Call call)
    {
        call.Host.LowerPriority();
        string path = call.NewPath(Out)!;
        string subject = call.Get(SharedOptions.Subject) is { } code ? SubjectFolder.Check(code) : "";
        Paradigm paradigm =
            call.GivenParadigm() ?? throw new InputException("A model needs its paradigm. Give it with --paradigm NAME or FILE.");
        return ModelSummary.Deliver(
            call, OnnxImport.Read(call.Require(Graph), call.Require(About), paradigm) with { Subject = subject }, path);
    }
}
