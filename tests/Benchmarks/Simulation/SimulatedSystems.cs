using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Families.Patterns;
using PhaseBci.Decoding.Models;
using static System.FormattableString;

namespace PhaseBci.Benchmarks.Simulation;

/// <summary>The papers' networks on their own paradigms, of which there is no recording, for three simulated people.</summary>
internal static class SimulatedSystems
{
    private const int Blocks = 3;
    private const double ProtocolWindowSeconds = 5.86;

    private static readonly int[] Seeds = [1, 2, 3];

    public static void Run()
    {
        Fresh("frequency5", "tdnn", windowSeconds: 2);
        Fresh("harmonic10", "cvcnn", windowSeconds: 2);
        Fresh("harmonic10", "cca", windowSeconds: 2);
        Fresh("keypad12", "hilbert", windowSeconds: 2);
        Fresh("checkerboard", "pattern", windowSeconds: 4);
        Array.ForEach(Seeds, Patterns);
    }

    /// <summary>Trains in one session, and tests in another.</summary>
    private static void Fresh(string name, string decoder, double windowSeconds)
    {
        Paradigm paradigm = BuiltInParadigms.Get(name);
        var request = new TrainingRequest { Decoder = decoder, WindowSeconds = windowSeconds };
        Performance[] people = [.. Seeds.Select(seed => Evaluator.Evaluate(
            Session(paradigm, Blocks, seed, 0), request, new EvaluationPlan { Test = Session(paradigm, Blocks, seed, 1) }))];
        int octaves = people.SelectMany(person => person.Outcomes).Count(outcome =>
            outcome is { Gaze.Target: int meant, Selection.Target: int got }
            && paradigm.Targets[got].FrequencyHz / paradigm.Targets[meant].FrequencyHz is 2 or 0.5);
        string right = string.Join(", ", people.Select(person => person.Outcomes.Count(outcome => outcome.IsHit)));
        Console.WriteLine(Invariant($"{name}, {decoder}: {right} right of {people[0].Trials} each; {octaves} doubles or halves"));
    }

    private static void Patterns(int seed)
    {
        TrialSet all = Session(PatternProtocol.Create(seed: 1), blocks: 1, seed, 0);
        var request = new TrainingRequest { Decoder = "pattern", WindowSeconds = ProtocolWindowSeconds };
        TrainingRequest unrounded = request with { Options = new(new Dictionary<string, string> { ["quantise"] = "false" }) };
        (double held, double better) = (Evaluator.Evaluate(all, request).Accuracy, Evaluator.Evaluate(all, unrounded).Accuracy);
        var choice = PatternChoice.Make(all, request, PatternChoice.UsualCount);
        TrialOutcome[] fresh = Evaluator.Test(choice.Model, Session(choice.Model.Paradigm, Blocks, seed, 1), default);
        double correlation = PatternReading.HeldOut(all, request, default).Average(reading => reading.Correlation);
        Console.WriteLine(
            Invariant($"200 patterns, seed {seed}: {100 * held:0.0} % held out, {100 * better:0.0} % unquantised; ")
            + Invariant($"r = {choice.Correlation:0.00} in training, {correlation:0.00} held out; ")
            + Invariant($"{choice.Passed} pass; of the chosen, {fresh.Count(outcome => outcome.IsHit)} right of {fresh.Length}"));
    }

    private static TrialSet Session(Paradigm paradigm, int blocks, int seed, int session) =>
        TrialSet.Cut([SimulatedRecording.Make(paradigm, blocks, new() { Seed = seed, Session = session })], paradigm);
}
