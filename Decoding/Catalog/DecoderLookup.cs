using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Text;

namespace PhaseBci.Decoding.Decoders;

/// <summary>Finds a decoder by name, and says whether it can do what is asked of it.</summary>
[Experimental("PHASEBCI")]
public static class DecoderLookup
{
    /// <summary>The name that asks for the best decoder by cross-validation.</summary>
    public const string Auto = "auto";

    public static bool IsAuto(string name) => name.Equals(Auto, StringComparison.OrdinalIgnoreCase);

    public static IDecoderKind? TryFind(string name, IEnumerable<IDecoderKind>? extra = null) =>
        (extra ?? []).Concat(DecoderCatalog.BuiltIn)
            .FirstOrDefault(kind => kind.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <exception cref="InputException">There is none of this name.</exception>
    public static IDecoderKind Find(string name, IEnumerable<IDecoderKind>? extra = null)
    {
        string[] names = [.. DecoderCatalog.BuiltIn.Concat(extra ?? []).Select(kind => kind.Name).Distinct(), Auto];
        return TryFind(name, extra) ?? throw new InputException(
            $"There is no decoder '{name}'. Did you mean '{Typo.Nearest(name, names)}'? "
            + $"Choose one of {string.Join(", ", names)}.");
    }

    /// <summary>Why a decoder cannot tell a paradigm's targets apart; null if it can.</summary>
    public static string? Objection(this IDecoderKind kind, Paradigm paradigm) =>
        !kind.Has(DecoderTraits.AnyLight) && !paradigm.IsPeriodic ? "it needs targets that flicker at a frequency"
        : kind.Has(DecoderTraits.NeedsPhase) && !paradigm.PhaseLocked
            ? "it needs the flicker's phase, and here the flicker is not locked to the markers (phase_locked = false)"
            : kind.WhyUnsuitable(paradigm);

    /// <exception cref="InputException">The decoder does not suit the paradigm, or has no such options.</exception>
    public static void Check(this IDecoderKind kind, Paradigm paradigm, DecoderOptions options)
    {
        if (kind.Objection(paradigm) is string objection)
        {
            string[] others =
                [.. DecoderCatalog.BuiltIn.Where(other => other.Objection(paradigm) is null).Select(other => other.Name)];
            throw new InputException(
                $"The decoder '{kind.Name}' does not suit '{paradigm.Name}': {objection.TrimEnd('.')}. "
                + (others.Length > 0 ? $"Choose one of {string.Join(", ", others)}." : "Change the paradigm."));
        }

        string[] known = [.. kind.Options.Select(option => option.Name)];
        if (options.Given.Keys.FirstOrDefault(name => !known.Contains(name)) is string unknown)
        {
            throw new InputException($"The decoder '{kind.Name}' has no option '{unknown}'. " + (known.Length > 0
                ? $"Did you mean '{Typo.Nearest(unknown, known)}'? It has {string.Join(", ", known)}."
                : "It has none, so leave that out."));
        }
    }
}
