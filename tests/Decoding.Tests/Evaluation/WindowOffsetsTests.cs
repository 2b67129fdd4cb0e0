using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;

namespace PhaseBci.Decoding.Tests.Evaluation;

public sealed class WindowOffsetsTests
{
    private static readonly Session Strong = Session.Make(blocks: 4, microvolts: 12);

    // After half a second, 9, 11, 13 and 15 Hz are all in opposite phase, so templates from another offset would fail.
    [Theory]
    [InlineData("cca")]
    [InlineData("etrca")]
    public void Every_window_counts_as_a_trial_that_took_as_long_as_the_first(string decoder)
    {
        Performance all = Evaluate(Cut(Strong), decoder, step: 0.5);

        Assert.Equal((3 * 16, 1), (all.Trials, all.Accuracy));
        Assert.Equal(Evaluate(Cut(Strong), decoder, step: null).SelectionSeconds, all.SelectionSeconds, 1e-9);
    }

    [Fact]
    public void A_later_window_gains_nothing_from_the_start_of_its_trial()
    {
        TrialSet silentLater =
            Cut(Session.Make(blocks: 4, microvolts: 0)
                .Change((time, channel, sample) => (time - Session.StartSeconds + 1) % 2 < 0.6
                    ? Strong.Samples[(int)Math.Round((time - Session.StartSeconds) * 250)][channel]
                    : sample[channel]));

        Assert.Equal(1, Evaluate(silentLater, "etrca", step: null).Accuracy);
        Assert.InRange(Evaluate(silentLater, "etrca", step: 1).Accuracy, 0.5, 0.75);
    }

    [Fact]
    public void A_decoder_that_slides_takes_a_later_window_s_phase_from_the_frames()
    {
        Paradigm phases = BuiltInParadigms.Get("phase6");
        Recording recording = SimulatedRecording.Make(phases, blocks: 3, new() { Strength = 8 });
        TrialSet set = TrialSet.Cut([recording], phases, null, TestContext.Current.CancellationToken);

        Performance all = Evaluate(set, "phase", step: 0.73, window: 1);

        Assert.Equal((3 * 18, 3), (all.Trials, all.Decoders.Count));
        Assert.InRange(all.Accuracy, 0.8, 1);
    }

    [Theory]
    [InlineData(0, false, "a sample or longer")]
    [InlineData(double.NaN, false, "a sample or longer")]
    [InlineData(0.5, true, "Leave out --stop")]
    public void What_cannot_be_done_is_refused(double step, bool stop, string reason) => Assert.Contains(
        reason,
        Assert.Throws<InputException>(() => Evaluate(Cut(Strong), "cca", step, stop: stop)).Message,
        StringComparison.Ordinal);

    private static TrialSet Cut(Session made) => TrialSet.Cut([made.Recording], made.Paradigm);

    private static Performance Evaluate(TrialSet set, string decoder, double? step, double window = 0.5, bool stop = false) =>
        Evaluator.Evaluate(
            set,
            new TrainingRequest { Decoder = decoder, WindowSeconds = window, Stop = stop },
            new EvaluationPlan { OffsetStepSeconds = step });
}
