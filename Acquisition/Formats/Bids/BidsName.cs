namespace PhaseBci.Acquisition.Formats.Bids;

/// <summary>A file's name in BIDS, such as <c>sub-01_run-2_eeg.edf</c>: labels under their keys, and a suffix.</summary>
internal sealed class BidsName
{
    private readonly Dictionary<string, string> _labels = [];

    public BidsName(string path)
    {
        Path = path;
        string[] parts = System.IO.Path.GetFileName(path).Split('_');
        Suffix = parts[^1];
        Stem = string.Join('_', parts[..^1]);
        foreach (string[] pair in parts[..^1].Select(part => part.Split('-', 2)))
        {
            _labels[pair[0]] = pair[^1];
        }
    }

    public string Path { get; }

    public string Stem { get; }

    /// <summary>With the extension, as in <c>events.tsv</c>.</summary>
    public string Suffix { get; }

    /// <summary>Whether it names a recording of EEG; of a split one, the first part.</summary>
    public bool IsRecording => this["sub"].Length > 0 && this["split"].TrimStart('0') is "" or "1"
        && Suffix.ToUpperInvariant() is "EEG.VHDR" or "EEG.EDF" or "EEG.BDF" or "EEG.SET" or "EEG.FIF";

    /// <summary>Empty if the name has no such key.</summary>
    public string this[string key] => _labels.GetValueOrDefault(key, "");

    /// <summary>Its own file with this suffix, or the nearest that it inherits: one that has no other labels.</summary>
    public string? FindSidecar(string suffix) => Folders()
        .SelectMany(folder => BidsFolder.Entries(folder, $"*{suffix}").Select(path => new BidsName(path))
            .Where(other => other.Suffix == suffix && other._labels.All(label => this[label.Key] == label.Value))
            .OrderByDescending(other => other._labels.Count))
        .FirstOrDefault()?.Path;

    /// <summary>The file's own folder, and those above it as far as the root of its set.</summary>
    public IEnumerable<string> Folders()
    {
        for (DirectoryInfo? folder = new FileInfo(Path).Directory; folder is not null; folder = folder.Parent)
        {
            yield return folder.FullName;
            if (!BidsFolder.IsLevel(folder.Name))
            {
                yield break;
            }
        }
    }
}
