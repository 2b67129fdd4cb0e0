using PhaseBci.Acquisition.Formats;
using PhaseBci.App.Storage;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Inputs;

/// <summary>Opens recordings as their runs saw them.</summary>
internal static class Recordings
{
    public static Recording Open(string path, ReadOptions? options = null, bool silence = true)
    {
        if (ModelFile.IsModel(path))
        {
            throw new InputException(
                $"{path} is a model, and a recording is needed here. To try a model, use 'decode RECORDING --model MODEL'.");
        }

        Decoders.RefuseOnnx(path);
        if (path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase))
        {
            throw new InputException($"{path} is a paradigm, and a recording is needed here. A paradigm goes after --paradigm.");
        }

        Recording recording = RecordingFile.Open(path, options);
        return recording.ReadRun()?.Edits.Apply(recording, silence) ?? recording;
    }

    /// <summary>A file that counted twice would be tested on trials that were trained on.</summary>
    public static string[] EachOnce(IEnumerable<string> paths)
    {
        string[] full = [.. paths.Select(Path.GetFullPath)];
        return full.CountBy(path => path, NewFiles.PathComparer).FirstOrDefault(path => path.Value > 1).Key is { } twice
            ? throw new InputException($"{twice} is given twice, which would flatter the accuracy. Give each file once.")
            : full;
    }
}
