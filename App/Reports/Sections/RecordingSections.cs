using PhaseBci.App.Reports.Plots;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Journal;

namespace PhaseBci.App.Reports.Sections;

/// <summary>How the recordings themselves went: what was typed, the display, the signal and the events.</summary>
internal static class RecordingSections
{
    private const int MostPointsInTime = 600;
    private const int MostEventKinds = 60;

    public static IEnumerable<Section> Of(IReadOnlyList<Recording> recordings, CancellationToken cancellation)
    {
        JournalEntry[] journal = [.. recordings.SelectMany(recording => recording.ReadJournal())];
        if (journal.OfType<JournalEntry.Typed>().Select(entry => entry.Text).ToArray() is { Length: > 0 } typed)
        {
            yield return new Section("Typed text", typed);
        }

        yield return Frames(recordings, journal.OfType<JournalEntry.Display>());
        yield return FaultSection.Of(recordings, cancellation);
        yield return Events(recordings);
    }

    private static IEnumerable<(Frame Frame, double IntervalMs)> Flips(Recording recording) => recording.Frames
        .Zip(recording.Frames.Skip(1), (before, frame) => (frame, 1000 * (frame.ShownSeconds - before.ShownSeconds)))
        .Where(flip => flip.frame.Index > 0);

    private static Section Frames(IReadOnlyList<Recording> recordings, IEnumerable<JournalEntry.Display> checks)
    {
        const string Heading = "Frame intervals";
        var flips = recordings.SelectMany(Flips).ToList();
        if (flips.Count == 0)
        {
            return new Section(Heading, "There is no frame log, so the display's timing is not known.");
        }

        // Each point is the extreme of a stretch, so that a single late frame still shows.
        int size = 1 + (flips.Count / MostPointsInTime);
        double[][] stretches = [.. flips.Select(flip => flip.IntervalMs).Chunk(size)];
        Series[] extremes =
        [
            new("longest", stretches.Select((stretch, index) => ((double)index * size, stretch.Max()))),
            new("shortest", stretches.Select((stretch, index) => ((double)index * size, stretch.Min()))),
        ];
        string summary = $"{flips.Count} flickering frames at {Wording.Hertz(flips[0].Frame.RefreshHz)}, "
            + $"with {flips.Sum(flip => flip.Frame.MissedRefreshes)} refreshes missed.";
        IEnumerable<string> verdicts =
            checks.Select(one => one.Check.Advice + (one.Overridden ? " The run went on although the check failed." : ""));
        return new Section(Heading, [summary, .. verdicts.Distinct()])
        {
            Pictures = [LineChart.Draw("Frame", "Interval, ms", extremes, 0)],
        };
    }

    private static Section Events(IReadOnlyList<Recording> recordings)
    {
        string[] kinds =
        [
            .. recordings.SelectMany(recording => recording.Events)
                .CountBy(marker => marker.Text)
                .OrderByDescending(kind => kind.Value)
                .Select(kind => $"{kind.Key} ({kind.Value})"),
        ];
        string listed = string.Join(", ", kinds.Take(MostEventKinds).DefaultIfEmpty("There are none"));
        return new Section("Events", kinds.Length > MostEventKinds ? $"{listed}, and others." : $"{listed}.");
    }
}
