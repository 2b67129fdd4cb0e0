using PhaseBci.Acquisition.Formats.Bids;
using PhaseBci.Acquisition.Formats.BrainVision;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats;

/// <summary>Writes recordings as BIDS-EEG, which MNE, EEGLAB and FieldTrip read.</summary>
public static class BidsExport
{
    private static readonly EnumerationOptions AnyCase = new() { MatchCasing = MatchCasing.CaseInsensitive };

    // This passes over hidden files, such as those that the Finder leaves in a folder.
    private static readonly EnumerationOptions Deep = new() { RecurseSubdirectories = true };

    /// <summary>
    /// Adds one person's runs to a data set, which is begun if need be. It writes all or nothing, and replaces no file;
    /// <c>participants.tsv</c> gains a row.
    /// </summary>
    /// <param name="runs">The recordings, in order. Where one carries a paradigm, its events get their targets' flicker.</param>
    /// <param name="folder">The root of the data set.</param>
    /// <param name="subject">The person's code, of letters and digits.</param>
    /// <param name="progress">Told the share of the samples that has been written, from 0 to 1.</param>
    /// <returns>The path of each run's BrainVision header.</returns>
    /// <exception cref="InputException">The set has this person already, a run is empty, or writing fails.</exception>
    public static IReadOnlyList<string> Write(
        IReadOnlyList<Recording> runs, string folder, string subject = "01", IProgress<double>? progress = null)
    {
        if (subject.Length == 0 || !subject.All(char.IsAsciiLetterOrDigit))
        {
            throw new InputException($"'{subject}' is no subject code that BIDS allows. Use only the letters A to Z and digits.");
        }

        if (runs.FirstOrDefault(run => run.SampleCount == 0) is { } empty)
        {
            throw new InputException($"{empty.Signal.Source} has no samples, so there is nothing to export. Leave it out.");
        }

        // BIDS counts codes that differ only in letter case as one, as the file systems of Windows and macOS do.
        string own = Path.Combine(folder, $"sub-{subject}");
        if (Find(folder, $"sub-{subject}") is { } taken && (taken != $"sub-{subject}" || HasFiles(own)))
        {
            throw new InputException(
                $"{folder} has subject {taken["sub-".Length..]} already, and PhaseBci never overwrites. "
                + "Choose another folder or subject code.");
        }

        string data = Path.Combine(own, "eeg");
        string[] names = [.. runs.Select((_, run) => $"sub-{subject}_task-{BidsSidecars.Task}_run-{run + 1:00}")];
        List<string> made = [.. new[] { folder, Path.Combine(folder, "code"), own, data }.Where(path => !Path.Exists(path))];
        try
        {
            double total = runs.Sum(run => run.SampleCount);
            long done = 0;
            foreach ((Recording run, string name) in runs.Zip(names))
            {
                WriteRun(run, folder, Path.Combine(data, name), made, samples => progress?.Report((done += samples) / total));
            }

            string title = runs.Select(run => run.Paradigm?.Name).FirstOrDefault() ?? "SSVEP";
            AddIfMissing(BidsSidecars.Dataset(title), "dataset_description.json");
            AddIfMissing(BidsSidecars.Readme(), "README", "README.md", "README.rst", "README.txt");
            AddIfMissing(BidsSidecars.EventColumns(), $"task-{BidsSidecars.Task}_events.json");
            Participants.Add(folder, $"sub-{subject}");
            return [.. names.Select(name => Path.Combine(data, $"{name}_eeg.vhdr"))];
        }
        catch
        {
            made.Reverse();
            made.ForEach(NewFile.Discard);
            throw;
        }

        void AddIfMissing(IEnumerable<string> lines, params string[] spellings)
        {
            if (spellings.All(name => Find(folder, name) is null))
            {
                Add(Path.Combine(folder, spellings[0]), lines, made);
            }
        }
    }

    /// <summary>How the folder spells an entry of this name in any letter case; null if it has none.</summary>
    private static string? Find(string folder, string name) => Directory.Exists(folder)
        ? Directory.EnumerateFileSystemEntries(folder, name, AnyCase).Select(Path.GetFileName).FirstOrDefault()
        : null;

    private static bool HasFiles(string folder) => Directory.Exists(folder) && Directory.EnumerateFiles(folder, "*", Deep).Any();

    private static void WriteRun(Recording run, string folder, string stem, List<string> made, Action<long> written)
    {
        var writer = new BrainVisionWriter(run);
        NewFile.Write($"{stem}_eeg.eeg", file => writer.WriteSamples(file, written));
        made.Add($"{stem}_eeg.eeg");

        string name = Path.GetFileName(stem);
        string[] labels = run.Signal.Names();
        ExportUnit[] units = ExportUnits.Of(run);
        Add($"{stem}_eeg.vhdr", writer.Header($"{name}_eeg", labels, units.Select(unit => unit.Name ?? BidsSidecars.None)), made);
        Add($"{stem}_eeg.vmrk", writer.Markers($"{name}_eeg"), made);
        Add($"{stem}_eeg.json", BidsSidecars.Recording(run.Signal, writer), made);
        Add($"{stem}_channels.tsv", BidsSidecars.Channels(run.Signal, labels, units), made);
        Add($"{stem}_events.tsv", BidsSidecars.Events(run, writer.Events), made);
        if (run.Paradigm is { } paradigm)
        {
            Add(Path.Combine(folder, "code", BidsSidecars.ParadigmName(name)), [paradigm.ToToml().TrimEnd()], made);
        }
    }

    private static void Add(string path, IEnumerable<string> lines, List<string> made)
    {
        NewFile.WriteLines(path, lines);
        made.Add(path);
    }
}
