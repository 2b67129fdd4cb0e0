using PhaseBci.App.Importing;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Inputs;

/// <summary>The decoders as the program offers them.</summary>
internal static class Decoders
{
    /// <summary>Those that live here, because their native libraries do not belong in the Decoding package.</summary>
    public static IReadOnlyList<IDecoderKind> Extra => OnnxImport.Decoders;

    /// <summary>What can be trained.</summary>
    public static IReadOnlyList<string> Names { get; } =
        [DecoderLookup.Auto, .. DecoderCatalog.BuiltIn.Select(kind => kind.Name)];

    public static Model ReadModel(string path)
    {
        RefuseOnnx(path);
        return ModelFile.Read(path, Extra);
    }

    public static void RefuseOnnx(string path)
    {
        if (path.EndsWith(".onnx", StringComparison.OrdinalIgnoreCase) && !ModelFile.IsModel(path))
        {
            throw new InputException($"{path} is an ONNX network. Make a model of it first, with 'phasebci import'.");
        }
    }
}
