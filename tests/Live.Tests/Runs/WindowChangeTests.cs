using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Journal;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Displays;
using static PhaseBci.Stimulus.StimulusEventKind;

namespace PhaseBci.Live.Tests.Runs;

public class WindowChangeTests
{
    [Fact]
    public void Each_is_recorded_and_those_after_the_window_has_opened_are_told()
    {
        using var bench = new Bench(BuiltInParadigms.Get("phase6"));
        int told = 0;
        bench.Run.Screen.LagMayHaveChanged += () => told++;
        bench.Display.Identity = new DisplayIdentity("Left", "xwayland", FullScreen: true);
        bench.Display.Events.Enqueue(FocusGained);
        bench.Run.AwaitReady();
        Assert.Equal(0, told);

        bench.Display.Identity = bench.Display.Identity with { Monitor = "Right" };
        Array.ForEach([FocusLost, Covered, Enter, Resized, Moved], bench.Display.Events.Enqueue);
        bench.Run.WaitFor(0.1);
        bench.Run.AwaitReady();
        bench.Run.Pump();

        IReadOnlyList<JournalEntry> journal = bench.Recording.ReadJournal();
        StimulusEventKind[] changes = [FocusGained, FocusLost, Covered, Resized, Moved];
        Assert.Equal(changes, journal.OfType<JournalEntry.WindowChange>().Select(entry => entry.Change));
        Assert.Equal(4, told);
        Assert.Equal(bench.Display.Identity, journal.OfType<JournalEntry.Display>().Last().Check.Display);
        Assert.Contains(bench.Notes, note => note.StartsWith("The window has moved to Right", StringComparison.Ordinal));
    }
}
