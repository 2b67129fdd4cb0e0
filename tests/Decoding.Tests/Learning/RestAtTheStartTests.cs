using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Response;

namespace PhaseBci.Decoding.Tests.Learning;

/// <summary>A run with no model that starts while the simulated subject is not yet looking.</summary>
public sealed class RestAtTheStartTests
{
    private const int People = 16;
    private const int RestTrials = 12;
    private const int Looks = 12;

    [Fact]
    public void It_seldom_selects_from_the_noise_and_then_soon_finds_the_response()
    {
        Paradigm keys = BuiltInParadigms.Get("keypad12");
        (Gaze Gaze, int? Selected)[] trials = [.. Enumerable.Range(1, People).SelectMany(seed => Run(keys, seed))];

        Assert.InRange(trials.Count(trial => trial.Gaze.IsRest && trial.Selected is not null), 0, 0.03 * People * RestTrials);
        Assert.InRange(
            trials.Count(trial => trial.Selected is not null && trial.Selected == trial.Gaze.Target),
            0.85 * People * Looks,
            People * Looks);
    }

    private static IEnumerable<(Gaze, int?)> Run(Paradigm keys, int seed)
    {
        var random = new Random(seed);
        Gaze[] gazes =
        [
            .. Enumerable.Repeat(Gaze.Rest, RestTrials),
            .. Enumerable.Range(0, Looks).Select(_ => Gaze.At(random.Next(keys.Targets.Count))),
        ];
        var recording = SimulatedRecording.Make(keys, gazes, new SubjectOptions { Seed = seed });
        Model untaught = Trainer.Untaught(keys, recording.Signal, new() { Stop = true });
        return gazes.Zip(
            Replay.Decode(recording, untaught, new() { Adapt = true }, null, Sessions.Cancellation).Selections,
            (gaze, selection) => (gaze, selection.Target));
    }
}
