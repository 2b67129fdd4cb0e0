using PhaseBci.Acquisition.Simulation;
using PhaseBci.App.Commands.Results;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Tests.Cli;

public class WeakTargetAdviceTests
{
    [Fact]
    public void One_block_that_went_well_calls_no_target_weak_though_some_trail()
    {
        CancellationToken stop = TestContext.Current.CancellationToken;
        Paradigm keyboard = BuiltInParadigms.Get("keyboard40");
        TrialSet Shown(double strength) =>
            TrialSet.Cut([SimulatedRecording.Make(keyboard, blocks: 1, new() { Strength = strength })], keyboard, null, stop);
        (TrialSet strong, TrialSet fair) = (Shown(strength: 4), Shown(strength: 2.5));
        TrialSet set = strong with
        {
            Trials = [.. strong.Trials.Zip(
                fair.Trials, (one, other) => keyboard.Targets[one.Gaze.Target!.Value].FrequencyHz < 13 ? one : other)],
        };
        Model model = Trainer.Train(set, new() { Stop = true }, null, stop);

        Assert.InRange(model.Validation!.Accuracy, model.WantedAccuracy, 1);
        Assert.NotEmpty(WeakTargetSearch.TargetsIn(model, set, stop));
        Assert.Empty(CalibrationAdvice.For(model, set, stop).WeakTargets);
    }

    [Fact]
    public void The_command_that_replaces_weak_targets_follows_them()
    {
        string weakness = $"{CalibrationAdvice.WeaknessOpening}: a.";
        var result =
            new CalibrationResult { Recording = "c.xdf", Recordings = ["c.xdf"], Advice = ["First.", weakness, "Last."] };

        Assert.Equal(
            ["First.", weakness, "For a paradigm that avoids them: phasebci choose-targets \"c.xdf\" --out chosen.toml", "Last."],
            result.AdviceLines());
    }
}
