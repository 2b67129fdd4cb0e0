using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Phases;

/// <summary>The simulated subject calibrates <c>mlmvn</c> on two blocks, and then selects in another session.</summary>
public sealed class SimulatedPhaseTests
{
    private static readonly Paradigm Six = BuiltInParadigms.Get("phase6");
    private static readonly SubjectOptions Later = new() { Session = 1 };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Theory]
    [InlineData(60, 0)]
    [InlineData(59.94, 0.02)]
    public void In_cued_trials(double refreshHz, double missedShare)
    {
        var display = new SimulatedDisplay(refreshHz, missedShare);
        Recording recording = SimulatedRecording.Make(Six, blocks: 5, Later, display);

        AssertMostlyRight(recording, Replay.Decode(recording, Calibrate(display), cancellation: Cancellation));
    }

    [Fact]
    public void In_windows_that_start_anywhere_in_an_unbroken_flicker()
    {
        var display = new SimulatedDisplay(59.94);
        Model model = Calibrate(display);
        Recording recording =
            SimulatedRecording.Continuous(Six, [.. Enumerable.Range(0, 30).Select(n => (Gaze.At(n % 6), 3.037))], Later, display);
        ReplayTrial[] windows = [.. recording.Events.Select(look => new ReplayTrial(look.Seconds + 0.6, model))];

        AssertMostlyRight(recording, Replay.Decode(recording, windows, cancellation: Cancellation));
    }

    private static Model Calibrate(SimulatedDisplay display) => Trainer.Train(
        TrialSet.Cut([SimulatedRecording.Make(Six, blocks: 2, display: display)], Six, cancellation: Cancellation),
        new TrainingRequest { Decoder = "mlmvn" },
        cancellation: Cancellation);

    private static void AssertMostlyRight(Recording recording, ReplayResult result) => Assert.InRange(
        recording.Events.Zip(result.Selections).Count(pair => Six.GazeOf(pair.First.Text)?.Target == pair.Second.Target), 27, 30);
}
