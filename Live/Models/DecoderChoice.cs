using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;

namespace PhaseBci.Live.Models;

/// <summary>Which decoders and models suit a paradigm.</summary>
[Experimental("PHASEBCI")]
public static class DecoderChoice
{
    public static string DefaultFor(Paradigm paradigm) => FirstSuitable(paradigm, "response", "pattern") ?? "response";

    /// <summary>The best that needs no calibration; null where the targets differ only in phase or pattern.</summary>
    public static string? TrainingFreeFor(Paradigm paradigm) => FirstSuitable(paradigm, "fbcca", "cca");

    /// <summary>Refuses what is wrong with a request whatever the trials will be.</summary>
    public static void Check(TrainingRequest request, Paradigm paradigm)
    {
        WindowLengths.Choose(paradigm, request.WindowSeconds, request.Stop);
        DecoderLookup.TryFind(request.Decoder, request.ExtraDecoders)?.Check(paradigm, request.Options);
    }

    /// <summary>Refuses a model that was made for other light than is shown.</summary>
    public static void CheckFor(this Model model, Paradigm shown, string? path)
    {
        if (!model.Paradigm.FlickersLike(shown))
        {
            throw new InputException(
                $"{path ?? "The model"} was made for '{model.Paradigm.Name}', whose targets do not flicker as those of "
                + $"'{shown.Name}' do. Use a model that was calibrated on this paradigm.");
        }
    }

    private static string? FirstSuitable(Paradigm paradigm, params string[] names) =>
        names.FirstOrDefault(name => DecoderLookup.Find(name).Objection(paradigm) is null);
}
