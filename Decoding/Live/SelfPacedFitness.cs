using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Text;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Live;

/// <summary>Keeps from self-paced use the decoders that would select more than once in ten minutes of rest.</summary>
[Experimental("PHASEBCI")]
public static class SelfPacedFitness
{
    // Where most adults' alpha rhythm peaks.
    private const double LowestAlphaHz = 8.5;
    private const double HighestAlphaHz = 11.5;

    /// <exception cref="InputException">The decoder is one of them, or cannot slide.</exception>
    public static void Require(IDecoderKind kind, Paradigm paradigm)
    {
        RequireSliding(kind, paradigm);
        if (WhySelectsAtRest(kind, paradigm) is { } reason)
        {
            throw new InputException(
                $"The decoder '{kind.Name}' cannot run self-paced: {reason}, and would select while the person rests. "
                + Remedy(paradigm));
        }
    }

    internal static void RequireSliding(IDecoderKind kind, Paradigm paradigm)
    {
        if (!kind.Has(DecoderTraits.Slides))
        {
            throw new InputException(
                $"The decoder '{kind.Name}' needs the onset of each trial, so it cannot run self-paced. {Remedy(paradigm)}");
        }
    }

    private static string? WhySelectsAtRest(IDecoderKind kind, Paradigm paradigm)
    {
        // A likelihood has a model of the person's background EEG, and a network was trained against it.
        bool knowsBackground = kind.Has(DecoderTraits.Likelihood) || kind.Has(DecoderTraits.Network);
        Target? near = paradigm.Targets.FirstOrDefault(one => one.FrequencyHz is > LowestAlphaHz and < HighestAlphaHz);
        return kind.Has(DecoderTraits.SelectsAtRest) ? "it takes the EEG's own rhythms for targets"
            : near is null || knowsBackground ? null
            : $"it cannot tell the target at {Wording.Hertz(near.FrequencyHz)} from alpha";
    }

    private static string Remedy(Paradigm paradigm)
    {
        string[] fit =
        [
            .. from kind in DecoderCatalog.BuiltIn
               where kind.Has(DecoderTraits.Slides) && kind.Objection(paradigm) is null
                   && WhySelectsAtRest(kind, paradigm) is null
               select $"'{kind.Name}'",
        ];
        return fit is [] ? "Use cued trials." : $"Calibrate {string.Join(" or ", fit)}, or use cued trials.";
    }
}
