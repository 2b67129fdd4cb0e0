using System.Runtime;
using MathNet.Numerics.Statistics;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Time;
using PhaseBci.Stimulus;
using PhaseBci.Stimulus.Displays;
using PhaseBci.Stimulus.Windowing;
using Silk.NET.OpenGL;
using static System.FormattableString;

namespace PhaseBci.Benchmarks.Stimulus;

/// <summary>
/// The render thread's work for a frame of keyboard40 in a full HD window, driver calls included and rasterising switched off.
/// The text and four labels change every 60 frames, so the 99th percentile is a frame that takes a new picture.
/// </summary>
internal static class FrameWork
{
    private const double RefreshHz = 240;
    private const int Frames = 2400;
    private const int FramesPerScene = 60;

    public static void Run()
    {
        using var disturbances = new Disturbances();
        GC.Collect();
        GCSettings.LatencyMode = GCLatencyMode.SustainedLowLatency;
        using var window = WindowDisplay.Open(new WindowOptions { Windowed = true, Size = (1920, 1080) }, SystemClock.Instance);
        using var gl = GL.GetApi(name => SDL.SDL3.SDL_GL_GetProcAddress(name));
        gl.Enable(EnableCap.RasterizerDiscard);
        using var nothing = new VirtualDisplay(SystemClock.Instance, refreshHz: 1e9);

        Console.WriteLine($"{Frames} frames each, in ms         median     p99   worst  longest collector pause  collections");
        Measure("the loop alone (baseline)", nothing);
        Measure("window", window);
        Measure("window, a network training", window, disturbances.TrainNetwork);
        Measure("window, models being swapped", window, disturbances.SwapModels);
        Measure("window, beside garbage", window, MakeGarbage);

        // In turns, so that a change of the machine's load falls on each alike.
        var turns = Enumerable.Range(0, 10).SelectMany(_ => (string[])["keyboard40", "code40", "calm40"])
            .ToLookup(name => name, name => Time(window, name, Frames / 10).Work);
        foreach (var paradigm in turns)
        {
            double median = paradigm.SelectMany(work => work).Median();
            Console.WriteLine(Invariant($"in turns, {paradigm.Key,-20} {median,7:0.000}"));
        }
    }

    private static void Measure(string name, IDisplay drawn, Action<CancellationToken>? beside = null)
    {
        (double[] work, double longestPause, int collections) = Time(drawn, "keyboard40", Frames, beside);
        Array.Sort(work);
        Console.WriteLine(Invariant($"{name,-30} {work[Frames / 2],7:0.000} {work[Frames * 99 / 100],7:0.000} ")
            + Invariant($"{work[^1],7:0.000} {longestPause,24:0.000} {collections,12}"));
    }

    private static (double[] Work, double LongestPause, int Collections) Time(
        IDisplay drawn, string shown, int frames, Action<CancellationToken>? beside = null)
    {
        Paradigm paradigm = BuiltInParadigms.Get(shown);
        Scene[] scenes = [.. Enumerable.Range(0, (frames / FramesPerScene) + 1).Select(typed => new Scene
        {
            FlickerId = 1,
            Text = string.Concat(Enumerable.Repeat("hello ", typed + 1))[..(typed + 1)],
            Labels = [.. paradigm.Targets.Select((key, index) => index < 4 ? Invariant($"word{typed + index}") : key.Label)],
        })];
        using var display = new TimedDisplay(drawn, new VirtualDisplay(SystemClock.Instance, RefreshHz));
        var loop = new StimulusLoop(display, paradigm, new StimulusOptions { WarningAccepted = true });
        loop.Show(scenes[^1]);
        while (loop.Step(CancellationToken.None) && loop.TryTakeFrame(out Frame frame) && !frame.Flickers)
        {
        }

        using var stop = new CancellationTokenSource();
        Task disturbing = Task.Run(() => beside?.Invoke(stop.Token));
        double[] work = new double[frames];
        (int collections, TimeSpan paused, double longestPause) = (GC.CollectionCount(0), GC.GetTotalPauseDuration(), 0);
        for (int frame = 0; frame < frames; frame++)
        {
            loop.Show(scenes[frame / FramesPerScene]);
            loop.Step(CancellationToken.None);
            work[frame] = display.LastWork.TotalMilliseconds;

            // Pauses within one frame are counted as one.
            TimeSpan total = GC.GetTotalPauseDuration();
            (paused, longestPause) = (total, Math.Max(longestPause, (total - paused).TotalMilliseconds));
        }

        stop.Cancel();
        disturbing.Wait();
        return (work, longestPause, GC.CollectionCount(0) - collections);
    }

    // As a fit does: arithmetic on fresh arrays, most of which die at once while a few megabytes live on.
    private static void MakeGarbage(CancellationToken stop)
    {
        var random = new Random(1);
        double[][] kept = new double[1000][];
        while (!stop.IsCancellationRequested)
        {
            double[] row = [.. Enumerable.Range(0, random.Next(64, 2048)).Select(value => Math.Sqrt(value))];
            if (random.Next(100) == 0)
            {
                kept[random.Next(kept.Length)] = row;
            }
        }
    }
}
