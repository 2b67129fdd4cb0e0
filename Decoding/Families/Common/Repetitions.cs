using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;
using static System.FormattableString;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>The calibration trials of each target, from which its templates are averaged.</summary>
internal sealed class Repetitions
{
    private readonly DecoderSetup _setup;
    private readonly Training _training;
    private readonly ILookup<int, Window> _windows;

    /// <exception cref="InputException">A target has fewer than <paramref name="fewest"/> usable trials.</exception>
    public Repetitions(string decoder, int fewest, DecoderSetup setup, Training training)
    {
        _setup = setup;
        _training = training;
        _windows = training.Labelled
            .Where(trial => IsMostlyWhole(trial.Epoch))
            .ToLookup(trial => trial.Target, trial => new Window(trial.Epoch, setup.WindowStart, setup.WindowSamples));
        int rarest = Enumerable.Range(0, setup.Targets).MinBy(Count);
        Fewest = Count(rarest);
        if (Fewest < fewest)
        {
            throw new InputException(
                Invariant($"'{decoder}' needs at least {fewest} usable {(fewest == 1 ? "trial" : "trials")} of every target ")
                + Invariant($"to train on, and '{setup.Paradigm.Targets[rarest].Label}' has {Fewest}. ")
                + "Calibrate with more blocks (cross-validation sets one aside), or use 'response', which needs fewer.");
        }
    }

    /// <summary>Is shown one sub-band of one trial, which is valid only during the call.</summary>
    public delegate void Visitor(int band, Dense<float> trial);

    /// <summary>The number of trials of the target that has the fewest.</summary>
    public int Fewest { get; }

    /// <summary>The number of blocks up to the last one that a trial is from.</summary>
    public int Blocks => _training.Trials.Where(trial => trial.Gaze.Target is not null).Max(trial => trial.Block) + 1;

    public int Count(int target) => _windows[target].Count();

    public IEnumerable<Window> Of(int target) => _windows[target];

    /// <summary>A target's mean trial in each sub-band.</summary>
    public Dense<float>[] Average(int target, FilterBank bank, Visitor? visit = null)
    {
        var means = new Dense<float>[bank.Bands];
        float share = 1f / Count(target);
        foreach (Window window in _windows[target])
        {
            _training.Cancellation.ThrowIfCancellationRequested();
            bank.Load(window);
            for (int band = 0; band < bank.Bands; band++)
            {
                Dense<float> trial = bank.Filter(band);
                Dense<float> mean = means[band] = means[band].Rows > 0 ? means[band] : new(trial.Rows, trial.Columns);
                for (int channel = 0; channel < trial.Rows; channel++)
                {
                    TensorPrimitives.MultiplyAdd(trial[channel], share, mean[channel], mean[channel]);
                }

                visit?.Invoke(band, trial);
            }
        }

        _training.Progress?.Report((target + 1.0) / _setup.Targets);
        return means;
    }

    private bool IsMostlyWhole(Epoch epoch) =>
        2 * epoch.Rejected(_setup.WindowStart, _setup.WindowSamples).Count(true) < _setup.WindowSamples;
}
