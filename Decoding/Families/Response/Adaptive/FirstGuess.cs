using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Locked;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Adaptive;

/// <summary>
/// Finds the noise in a trial when nothing is known yet. A whitener that was fitted to the whole trial would take the response
/// for noise, and remove it the more surely the stronger it is.
/// </summary>
internal static class FirstGuess
{
    /// <summary>What is left of a trial without the response of the target that explains most of it.</summary>
    public static WeightedTrial NoiseIn(WeightedTrial trial, DecoderSetup setup, Design design, Shapes shapes, LightTiming timing)
    {
        Whitener rough = Whitener.Fit(LaggedCovariance.Of([trial], setup.SamplesIn(Tuning.RoughMemorySeconds)));
        Dense<float> white = trial.Through(rough).Eeg, eeg = trial.Eeg.Clone();
        white.ScaleColumns(trial.Weights);
        eeg.ScaleColumns(trial.Weights);
        Dense<float> best = Enumerable.Range(0, setup.Targets).Select(Basis).MaxBy(basis =>
            TensorPrimitives.SumOfSquares<float>(Products.Cross(white, basis).Values));
        return trial.Less(SpatialFilters.Apply(Products.Cross(eeg, best), best));

        // Orthogonal signals that span a target's response, each as long as the trial would let it be believed.
        Dense<float> Basis(int target)
        {
            Dense<float> events = design.Events(trial.Epoch, target, timing, trial.Length);
            Dense<float> modes =
                design.Predict(SpatialFilters.Apply(shapes.Modes(target), shapes.Weights), trial.Epoch, target, events);
            modes.ScaleColumns(trial.Weights);
            var gram = new Dense<double>(modes.Rows, modes.Rows);
            Products.Gram(modes, gram);
            var (axes, exposures) = ResponseSums.AxesOf(gram);
            axes.ScaleRows([.. exposures.Select(exposure => (float)(1 / Math.Sqrt(exposure + (1 / Tuning.UsualEnergy))))]);
            return SpatialFilters.Apply(axes, modes);
        }
    }
}
