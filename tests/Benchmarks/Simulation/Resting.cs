using MathNet.Numerics.Statistics;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Tests.Home;
using static System.FormattableString;

namespace PhaseBci.Benchmarks.Simulation;

/// <summary>False wakings and calls during a rest, and how long a simulated person then takes to wake it.</summary>
internal static class Resting
{
    private const int People = 8;
    private const int Wakings = 5;
    private const double AimSeconds = 5;

    private static readonly Paradigm Keypad = BuiltInParadigms.Get("keypad12");

    /// <summary>An hour for each of eight people at 128 Hz, from the model that one sentence left on another day.</summary>
    public static void Simulated() => Print(
        $"{People} hours",
        from seed in Enumerable.Range(1, People)
        let person = new SubjectOptions { Seed = seed, SampleRateHz = 128 }
        select RestTrial.Of(Keypad, person with { Session = 1 }, Household.Yesterday(Keypad, person), 3600, Wakings));

    /// <summary>
    /// Each recording of the set "rest" for as long as it lasts. The model is learnt beforehand from a simulated response on top
    /// of the same recording, and that response also does the waking.
    /// </summary>
    public static void Recorded() => Print(
        "Each recording",
        SharedData.Files("rest", "*.edf").Select((file, index) => OnRecording(file, seed: index + 1)).OfType<RestTrial>());

    private static RestTrial? OnRecording(string file, int seed)
    {
        Recording rest = RecordingFile.Open(file);
        double seconds = rest.SampleCount / rest.Signal.SampleRateHz;
        try
        {
            return RestTrial.Of(Keypad, new SubjectOptions { Seed = seed }, null, seconds, Wakings, rest);
        }
        catch (TimeoutException failure)
        {
            Console.WriteLine($"{Path.GetFileName(file)} is left out. {failure.Message}");
            return null;
        }
    }

    private static void Print(string title, IEnumerable<RestTrial> people)
    {
        RestTrial[] trials = [.. people];
        double[] seconds = [.. trials.SelectMany(trial => trial.WakeSeconds)];
        Console.WriteLine(
            Invariant($"{title}: {trials.Sum(trial => trial.False)} false; woken after {seconds.Median():0.0} s, ")
            + Invariant($"{seconds.Count(time => time < AimSeconds)} of {seconds.Length} times in under {AimSeconds} s, ")
            + Invariant($"at worst {seconds.Max():0.0} s. Each person's median and false ones: ")
            + string.Join(", ", trials.Select(trial => Invariant($"{trial.WakeSeconds.Median():0.0} ({trial.False})"))));
    }
}
