using PhaseBci.Core;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>Which trials a decoder is trained on, and which it is tested on. Block k is each target's k-th trial.</summary>
public sealed record EvaluationPlan
{
    /// <summary>Block k belongs to fold k mod this, or mod the number of blocks if they are fewer.</summary>
    public int Folds { get; init; } = 5;

    /// <summary>
    /// Each fold trains on so many consecutive blocks, starting at its own and wrapping round, and tests on the others.
    /// </summary>
    public int? TrainBlocks { get; init; }

    /// <summary>Trials to test on, in place of folds; cut with the channels of the training set.</summary>
    public TrialSet? Test { get; init; }

    /// <summary>Also tests the later windows of each trial, which start this far apart. Each counts as a trial.</summary>
    [Experimental("PHASEBCI")]
    public double? OffsetStepSeconds { get; init; }

    /// <summary>
    /// In place of folds, the trials are decided once and in order, each before the decoder learns from it. It is given the
    /// labels of so many first trials, which are not scored; with <see cref="Test"/>, those come after all the training trials.
    /// </summary>
    public int? CuedTrials { get; init; }

    /// <summary>Each fold's training and test trials.</summary>
    internal (TrialSet Train, TrialSet Test)[] Split(TrialSet set, bool needsTraining)
    {
        int blocks = set.Blocks;
        int mostToTrain = Test is null ? blocks - 1 : blocks;
        if (Folds < 2)
        {
            throw new InputException($"Cross-validation cannot have {Folds} folds. Ask for 2 or more.");
        }

        // Patterns that were shown one at a time and once each form no blocks, so their trials are dealt over the folds.
        if (set.Paradigm.Appearance.OneAtATime && Test is null && TrainBlocks is null
            && set.Trials.Count < 2 * set.Paradigm.Targets.Count)
        {
            var dealt = set.Trials.Index().ToLookup(trial => trial.Index % Folds, trial => trial.Item);
            return [.. dealt.Select(fold => (Where(set, trial => !fold.Contains(trial)), Where(set, fold.Contains)))];
        }

        if (TrainBlocks < 1 || TrainBlocks > mostToTrain || (needsTraining && mostToTrain < 1))
        {
            throw new InputException(
                $"Too few trials in {set.Source}: its {blocks} {(blocks == 1 ? "block" : "blocks")} "
                + $"cannot give {TrainBlocks ?? 1} to train on"
                + (Test is null ? " and leave one to test on" : "")
                + (mostToTrain >= 1
                    ? $". Train on 1 to {mostToTrain} blocks."
                    : ". Add recordings, score 'response' with --adapt, or choose a decoder that needs no calibration."));
        }

        if (Test is not null)
        {
            return [(Where(set, trial => !(trial.Block >= TrainBlocks)), Test)];
        }

        int folds = Math.Min(Folds, blocks);
        return [.. Enumerable.Range(0, folds).Select(fold =>
            (Where(set, trial => Trains(trial, fold)), Where(set, trial => !Trains(trial, fold))))];

        bool Trains(Trial trial, int fold) =>
            TrainBlocks is int count ? (trial.Block + blocks - fold) % blocks < count : trial.Block % folds != fold;
    }

    private static TrialSet Where(TrialSet set, Func<Trial, bool> test) => set with { Trials = [.. set.Trials.Where(test)] };
}
