using System.Diagnostics;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Quality;
using static System.FormattableString;

namespace PhaseBci.Benchmarks.Pipeline;

/// <summary>The decoding thread's work on <c>keyboard40</c>, with every electrode decoded and chunks of 20 ms.</summary>
internal static class LiveDecoding
{
    private const int Passes = 10;

    public static void Run()
    {
        Paradigm paradigm = BuiltInParadigms.Get("keyboard40");
        foreach ((int electrodes, double rateHz) in new[] { (9, 250.0), (64, 2048.0) })
        {
            var person = new SubjectOptions { Electrodes = electrodes, SampleRateHz = rateHz };
            Gaze[] keys = [.. Enumerable.Range(0, 20).Select(key => Gaze.At(2 * key))];
            Recording calibration = SimulatedRecording.Make(paradigm, keys, person);
            Recording use = SimulatedRecording.Make(paradigm, keys, person with { Session = 1 });
            Model model = Trainer.Train(TrialSet.Cut([calibration], paradigm, use.Signal.Names()), new() { Stop = true });
            foreach (string work in new[] { "cued", "self-paced", "electrode quality" })
            {
                List<double> deciding = [];
                double least = Enumerable.Range(0, Passes).Min(pass => Pass(use, model, work, pass > 1 ? deciding : []));
                deciding.Sort();
                Console.Write(
                    Invariant($"{electrodes} channels at {rateHz} Hz, {work}: {least * rateHz / use.SampleCount:P2} of a core"));
                double slow = deciding.ElementAtOrDefault(deciding.Count * 99 / 100);
                Console.WriteLine(slow > 0 ? Invariant($"; 99 % of {deciding.Count} deciding chunks within {slow:F2} ms") : "");
            }
        }
    }

    /// <summary>
    /// The seconds spent on a whole recording. The milliseconds of each chunk that gave a selection go into the list.
    /// </summary>
    private static double Pass(Recording recording, Model model, string work, List<double> deciding)
    {
        var decoder = new OnlineDecoder(model, recording.Signal, new() { SelfPaced = true });
        var monitor = new QualityMonitor(recording.Signal);
        var block = new SampleBlock(recording.Signal.Channels.Count, (int)(0.02 * recording.Signal.SampleRateHz));
        using ISampleReader reader = recording.OpenSamples();
        (double seconds, int next) = (0, 0);
        for (int chunk = 0; reader.Read(block); chunk++)
        {
            long start = Stopwatch.GetTimestamp();
            if (work == "electrode quality")
            {
                monitor.Add(block);
                _ = chunk % 25 == 0 ? monitor.Assess() : null;
            }
            else
            {
                decoder.Frames.AddThrough(recording.Frames, block.Seconds[^1]);
                if (work == "self-paced" && decoder.OpenTrials == 0)
                {
                    decoder.Begin(decoder.Current!, new Look(recording.StartSeconds, block.Seconds[0]));
                }
                else if (work == "cued" && next < recording.Events.Count && recording.Events[next].Seconds <= block.Seconds[^1])
                {
                    decoder.Begin(recording.Events[next++].Seconds);
                }

                decoder.Add(block);
            }

            TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
            seconds += elapsed.TotalSeconds;
            if (decoder.TryTake(out _))
            {
                deciding.Add(elapsed.TotalMilliseconds);
            }
        }

        return seconds;
    }
}
