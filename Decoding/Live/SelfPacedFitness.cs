using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Text;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Live;

/// <summary>Keeps from self-paced use the decoders that would select more than once in ten minutes of rest.</summary>
internal static class SelfPacedFitness
{
    // Where most adults' alpha rhythm peaks.
    private const double LowestAlphaHz = 8.5;
    private const double HighestAlphaHz = 11.5;

    // On the simulated subject these select at rest even where no target is near alpha.
    private static readonly string[] Restless = ["cca", "power"];

    /// <exception cref="InputException">The model's decoder is one of them.</exception>
    public static void Require(Model model)
    {
        // A likelihood has a model of the person's background EEG, and a network was trained against it.
        bool knowsBackground = model.Kind.Has(DecoderTraits.Likelihood) || model.Kind.Has(DecoderTraits.Network);
        Target? near = model.Paradigm.Targets.FirstOrDefault(one => one.FrequencyHz is > LowestAlphaHz and < HighestAlphaHz);
        string? reason = Restless.Contains(model.Decoder) ? "it takes the EEG's own rhythms for targets"
            : near is null || knowsBackground ? null
            : $"it cannot tell the target at {Wording.Hertz(near.FrequencyHz)} from alpha";
        if (reason is not null)
        {
            throw new InputException(
                $"The decoder '{model.Decoder}' cannot run self-paced: {reason}, and would select while the person rests. "
                + "Calibrate 'response', or use cued trials.");
        }
    }
}
