using System.Diagnostics;
using PhaseBci.Acquisition.Live;
using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Time;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using static System.FormattableString;

namespace PhaseBci.Benchmarks.Runs;

/// <summary>
/// From pushing a chunk into an LSL outlet to the selection that it decides: the socket, the acquisition thread, the ring and
/// <c>response</c> on keyboard40. Chunks of 20 ms come ten times as fast as life, which still lets every thread fall asleep.
/// </summary>
internal static class SelectionLatency
{
    private const int Blocks = 5;
    private const int ChunkSamples = 5;

    private static readonly Paradigm Keyboard = BuiltInParadigms.Get("keyboard40");
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(100);

    public static void Run()
    {
        Run(adapt: true);
        Run(adapt: false);
    }

    private static void Run(bool adapt)
    {
        Console.WriteLine(adapt ? "Learning:" : "Not learning:");
        Model model = Trainer.Train(TrialSet.Cut([SimulatedRecording.Make(Keyboard, 1)], Keyboard), new() { Stop = true });
        Recording use = SimulatedRecording.Make(Keyboard, Blocks, new SubjectOptions { Session = 1 });
        var clock = new SystemClock(speed: 10);
        var lsl = new ManagedLsl(new LslOptions { Clock = clock, SessionId = Guid.NewGuid().ToString("N") });
        using IOutlet outlet = lsl.OpenOutlet(
            new StreamInfo("Latency", "EEG", use.Signal.Channels, use.Signal.SampleRateHz, ChannelFormat.Float32));
        using var amplifier = new Amplifier(lsl, outlet.Info);
        var decoder = new OnlineDecoder(model, amplifier.Signal, new() { Adapt = adapt });
        double shift = clock.NowSeconds - use.StartSeconds;
        Frame[] frames = [.. use.Frames.Select(frame => frame with { ShownSeconds = frame.ShownSeconds + shift })];
        var onsets = new Queue<double>(use.Events.Select(marker => marker.Seconds + shift));

        (List<double> deciding, List<double> idle) = ([], []);
        SampleBlock sent = new(use.Signal.Channels.Count, ChunkSamples), received = new(sent.Channels, ChunkSamples);
        using ISampleReader reader = use.OpenSamples();
        for (long behind = 0; reader.Read(sent);)
        {
            double[] stamps = [.. sent.Seconds.ToArray().Select(seconds => seconds + shift)];
            clock.WaitUntil(stamps[^1], CancellationToken.None);
            decoder.Frames.AddThrough(frames, stamps[^1]);
            if (onsets.TryPeek(out double onset) && onset <= stamps[^1])
            {
                decoder.Begin(onsets.Dequeue());
            }

            (long start, bool wasIdle) = (Stopwatch.GetTimestamp(), decoder.OpenTrials == 0);
            outlet.Push<float>(stamps, sent.Values);
            for (behind += sent.Count; behind > 0 && amplifier.WaitForSamples(Patience); behind -= received.Count)
            {
                amplifier.Read(received);
                decoder.Add(received);
            }

            (decoder.TryTake(out _) ? deciding : wasIdle ? idle : null)?.Add(Stopwatch.GetElapsedTime(start).TotalMilliseconds);
        }

        Print("chunks between trials (baseline)", idle);
        Print("chunks that gave a selection", deciding);
    }

    private static void Print(string what, List<double> ms)
    {
        ms.Sort();
        Console.WriteLine(Invariant(
            $"{ms.Count} {what}: median {ms[ms.Count / 2]:0.00}, p99 {ms[ms.Count * 99 / 100]:0.00}, worst {ms[^1]:0.00} ms"));
    }
}
