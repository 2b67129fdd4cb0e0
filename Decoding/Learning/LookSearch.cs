using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Looks;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Learning;

/// <summary>
/// Labels the epochs of a flicker with no break for a young belief. Such a belief needs a whole look to find its response, which
/// the <see cref="GazeFilter"/> does not grant it, as it expects a new look at any step. So parts of each epoch are scored as
/// trials. That only teaches and selects nothing, so it needs less caution.
/// </summary>
internal sealed class LookSearch(DecoderSetup setup)
{
    // The parts start this far apart, and last at most this long.
    private const double ApartSeconds = 1;
    private const double LongestSeconds = 2.5;

    // That nobody looks in one of them.
    private const double RestChance = 0.8;

    private readonly GazeTracker _tracker = new(setup, 4 * Checkpoints.StepSamples(setup), risk: 0);
    private bool _lastHeldLook;

    /// <summary>The epoch as it is to be learnt from: up to the end of its likeliest look, or whole as noise.</summary>
    public DecidedEpoch Label(DecidedEpoch decided, BeliefTrainer trainer)
    {
        // What the last epoch shares with this one is searched again, unless it has been learnt from.
        DecidedEpoch labelled = decided.IsSure ? decided : Likeliest(decided, trainer, _lastHeldLook ? decided.First : 0);
        _lastHeldLook = labelled.Shares.Sum() > 0;
        return labelled;
    }

    private DecidedEpoch Likeliest(DecidedEpoch decided, BeliefTrainer trainer, int from)
    {
        (int First, int End, double Chance, double[]? Shares) best = (0, 0, BeliefTrainer.LeastUntestedLook, null);
        IFlickerScorer scorer = trainer.Belief.Scorer();
        Epoch epoch = decided.Epoch;
        for (int first = from, apart = setup.SamplesIn(ApartSeconds); first + apart < epoch.Length; first += apart)
        {
            _tracker.Filter.StartStill([], RestChance);
            _tracker.Use(scorer, trainer.Scale with { Sharpness = 1 }, first);
            int last = Math.Min(first + setup.SamplesIn(LongestSeconds), epoch.Length);
            for (int end = Math.Max(first, setup.WindowStart); end < last;)
            {
                _tracker.Step(epoch, end = Math.Min(end + _tracker.StepSamples, last));
                double chance = _tracker.Filter.OnTarget[_tracker.Watched];
                best = chance > best.Chance ? (first, end, chance, [.. _tracker.Filter.OnTarget]) : best;
            }
        }

        return best.Shares is null
            ? decided with { Shares = new double[setup.Targets] }
            : decided with { Epoch = epoch.First(best.End), Arrival = best.First, Shares = best.Shares, IsSure = true };
    }
}
