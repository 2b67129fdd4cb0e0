using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Imported;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Importing;

/// <summary>Makes an ordinary model of an ONNX file and its description.</summary>
internal static class OnnxImport
{
    private static readonly OnnxKind Kind = new(RuntimeGraph.Open);

    /// <summary>What <see cref="ModelFile"/> needs to read such a model. The runtime loads only when one is used.</summary>
    public static IReadOnlyList<IDecoderKind> Decoders { get; } = [Kind];

    /// <exception cref="InputException">A file cannot be read, or they do not fit each other or the paradigm.</exception>
    public static Model Read(string onnxPath, string descriptionPath, Paradigm paradigm)
    {
        using InputFile graph = new(onnxPath), about = new(descriptionPath);
        var description = OnnxDescription.Parse(about.ReadText(Limits.ParadigmBytes, "a description"), descriptionPath, paradigm);

        // The model file must also have room for its header and paradigm.
        byte[] onnx = graph.ReadAll(Limits.ModelBytes - (4 * Limits.ParadigmBytes), "a model");
        try
        {
            return Kind.Import(onnx, description, paradigm) with { Notes = [$"Imported from {Path.GetFileName(onnxPath)}."] };
        }
        catch (InputException fault)
        {
            throw new InputException($"{onnxPath} cannot be imported. {fault.Message}", fault);
        }
    }
}
