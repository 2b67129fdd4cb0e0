using PhaseBci.Acquisition.Formats.Text;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Acquisition.Formats.Arrays;

/// <summary>Finds which target each trial of an array belongs to.</summary>
internal static class TrialLabels
{
    public static string[] Read(
        ArrayFile file, StoredArray samples, TrialAxes axes, string? name, Func<InputFile, ArrayFile> listNpy)
    {
        if (name is null && (axes.Targets is not null || !axes.HasTrials))
        {
            return [.. Enumerable.Range(0, axes.HasTrials ? axes.Trials : 0).Select(trial => $"{axes.Locate(trial).Target + 1}")];
        }

        List<StoredArray> given = name is null ? [.. file.Arrays.Where(array => array != samples)]
            : name.EndsWith(".npy", StringComparison.OrdinalIgnoreCase) ? ArraysIn(name, beside: file.File.Name, listNpy)
            : [file.Require(name, "--labels")];
        return given.FindAll(array => array.Length == axes.Trials) is [var labels]
            ? labels.ReadAsTexts()
            : throw new InputException(
                $"{file.File.Name} has {axes.Trials} trials. Give --labels the array or .npy file that has a target for each; "
                + $"it holds {file.Describe()}.");
    }

    /// <summary>Labels number a paradigm's targets from 1, or from 0 if one is 0. Any others must be its markers.</summary>
    public static string[] ToMarkers(string[] labels, Paradigm? paradigm, Func<string, bool> isKnown, string source)
    {
        double[] numbers = [.. labels.Select(label => HeaderNumber.Parse(label) ?? double.NaN)];
        int first = numbers.Contains(0) ? 0 : 1;
        return paradigm is null ? labels
            : numbers.All(number => double.IsInteger(number) && number >= first && number - first < paradigm.Targets.Count)
                ? [.. numbers.Select(number => paradigm.Targets[(int)number - first].Marker)]
            : labels.All(label => paradigm.GazeOf(label) is not null || isKnown(label)) ? labels
            : throw new InputException(
                $"The labels in {source} ({Listing.Of(labels.Distinct())}) neither number the {paradigm.Targets.Count} targets "
                + $"of '{paradigm.Name}' nor are its markers. Check --paradigm, --axes and --labels.");
    }

    // The folder of the samples comes first, so that one option serves people whose files lie in folders of their own.
    private static List<StoredArray> ArraysIn(string path, string beside, Func<InputFile, ArrayFile> list)
    {
        string neighbour = Path.Combine(Path.GetDirectoryName(beside) ?? "", path);
        using var file = new InputFile(File.Exists(neighbour) ? neighbour : path);
        return list(file).Arrays;
    }
}
