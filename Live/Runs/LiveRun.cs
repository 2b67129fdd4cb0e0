using System.Runtime;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Stimulus;

namespace PhaseBci.Live.Runs;

/// <summary>
/// Joins the two threads of a run: the caller's draws, and a second one follows the script. When either ends, both do.
/// </summary>
internal static class LiveRun
{
    public static T Perform<T>(
        LslRig rig, StimulusLoop stimulus, JournalEntry.Run about, IRunWatcher watcher, Func<RunLoop, T> script,
        CancellationToken stop)
    {
        using var ending = CancellationTokenSource.CreateLinkedTokenSource(stop);
        return rig.Use(() =>
        {
            rig.Write(about);
            var loop = new RunLoop(rig, new SignalFeed(rig, about.Edits, watcher), stimulus, watcher, ending.Token);
            T result = Together(stimulus, () => script(loop), ending);
            loop.Screen.Pump();
            loop.Report();
            return result;
        });
    }

    private static T Together<T>(StimulusLoop stimulus, Func<T> script, CancellationTokenSource ending)
    {
        // Start-up's garbage goes now, and from here on no collection may compact the whole heap.
        GC.Collect();
        GCSettings.LatencyMode = GCLatencyMode.SustainedLowLatency;
        Task<T> running = Task.Factory.StartNew(
            () =>
            {
                try
                {
                    return script();
                }
                finally
                {
                    ending.Cancel();
                }
            },
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default);
        try
        {
            stimulus.Run(ending.Token);
        }
        finally
        {
            ending.Cancel();
            Task.WaitAny(running);
            GCSettings.LatencyMode = GCLatencyMode.Interactive;
        }

        return running.GetAwaiter().GetResult();
    }
}
