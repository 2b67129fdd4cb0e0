using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using static System.FormattableString;

namespace PhaseBci.Benchmarks.Simulation;

/// <summary>False selections in ten minutes of self-paced rest, for three simulated people and each decoder.</summary>
internal static class RestSelections
{
    private static readonly SubjectOptions[] People =
        [new() { Seed = 1 }, new() { Seed = 2 }, new() { Seed = 11, Electrodes = 4 }];

    public static void Run()
    {
        foreach ((string name, string[] decoders) in (ValueTuple<string, string[]>[])
        [
            ("frequency5", ["response", "tdnn", "phase", "mlmvn", "fbcca", "cca", "power"]),
            ("phase6", ["response", "phase", "mlmvn"]),
            ("keypad12", ["response", "tdnn", "phase", "mlmvn", "fbcca", "cca", "power"]),
            ("keyboard40", ["response"]),
            ("checkerboard", ["pattern"]),
        ])
        {
            Paradigm paradigm = BuiltInParadigms.Get(name);
            var people = People.Select(person => person.Suiting(paradigm)).Select(person => (
                Trials: TrialSet.Cut([SimulatedRecording.Make(paradigm, blocks: 4, person)], paradigm),
                Resting: SimulatedRecording.Continuous(paradigm, [(Gaze.Rest, 600)], person with { Session = 1 }))).ToArray();
            foreach (string decoder in decoders)
            {
                IEnumerable<string> counts = people.Select(person => Count(person.Trials, person.Resting, decoder));
                Console.WriteLine($"{name}, {decoder}: {string.Join(", ", counts)}");
            }
        }
    }

    private static string Count(TrialSet trials, Recording rest, string name)
    {
        Model model;
        try
        {
            model = Trainer.Train(trials, new TrainingRequest { Decoder = name });
        }
        catch (InputException)
        {
            return "unsuitable";
        }

        var decoder = new OnlineDecoder(model, rest.Signal, new() { SelfPaced = true, Replays = true });
        var look = new Look(rest.Events[0].Seconds, rest.Events[0].Seconds);
        int selections = 0;
        decoder.Begin(decoder.Current!, look);
        Replay.Feed(rest, decoder, AfterBlock, null, CancellationToken.None);
        return Invariant($"{selections}");

        void AfterBlock()
        {
            for (; decoder.TryTake(out Decision decision); selections++)
            {
                decoder.Begin(decoder.Current!, look.After(decision.Selection));
            }
        }
    }
}
