using System.Reflection;
using PhaseBci.App.Importing;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Inputs;

/// <summary>The decoders as the program offers them.</summary>
internal static class Decoders
{
    /// <summary>Those of the plug-ins that the user has named. Like their code, they stay until the process ends.</summary>
    public static IReadOnlyList<IDecoderKind> Plugged { get; private set; } = [];

    /// <summary>What a model file may need beside the built-in ones. ONNX's native library has no place in Decoding.</summary>
    public static IReadOnlyList<IDecoderKind> Extra => [.. OnnxImport.Decoders, .. Plugged];

    public static IEnumerable<IDecoderKind> Trainable => DecoderCatalog.BuiltIn.Concat(Plugged);

    public static IEnumerable<string> Names => Trainable.Select(kind => kind.Name).Prepend(DecoderLookup.Auto);

    /// <summary>Adds a library's decoders: its public classes that are an <see cref="IDecoderKind"/>.</summary>
    public static void Plug(string path)
    {
        foreach (IDecoderKind kind in Load(path).Where(kind => Plugged.All(known => known.GetType() != kind.GetType())))
        {
            Plugged = DecoderLookup.IsAuto(kind.Name) || DecoderLookup.TryFind(kind.Name, Extra) is not null
                ? throw new InputException($"{path} has a decoder '{kind.Name}', and that name is taken. Give it another.")
                : [.. Plugged, kind];
        }
    }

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

    private static IDecoderKind[] Load(string path)
    {
        try
        {
            return Instances.Of<IDecoderKind>(Assembly.LoadFrom(Path.GetFullPath(path)).GetExportedTypes()) is [_, ..] kinds
                ? kinds
                : throw new InputException(
                    $"{path} has no decoder. A plug-in needs a public IDecoderKind whose constructor takes no argument.");
        }
        catch (Exception fault) when (fault is not InputException)
        {
            string cause =
                File.Exists(path) ? fault.GetBaseException().Message.Split('\n')[0].TrimEnd('.') : "there is no such file";
            throw new InputException(
                $"The plug-in {path} cannot be loaded: {cause}. Name a .dll that was built against PhaseBci.Decoding.", fault);
        }
    }
}
