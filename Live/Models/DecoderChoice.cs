using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;

namespace PhaseBci.Live.Models;

/// <summary>Which decoders and models suit a paradigm.</summary>
[Experimental("PHASEBCI")]
public static class DecoderChoice
{
    public static string DefaultFor(Paradigm paradigm) => FirstSuitable(paradigm, "response", "pattern") ?? "response";

    /// <summary>What a run starts on when it has no model.</summary>
    /// <exception cref="InputException">The decoder must be calibrated, or does not suit the paradigm.</exception>
    public static Model FirstModel(Paradigm paradigm, SignalInfo signal, TrainingRequest request, bool adapt) =>
        adapt && DecoderLookup.TryFind(request.Decoder, request.ExtraDecoders)?.Learns() == true
            ? Trainer.Untaught(paradigm, signal, request)
            : Trainer.Uncalibrated(paradigm, signal, request);

    /// <summary>The best for a run that has no model.</summary>
    /// <exception cref="InputException">All that suit the paradigm must be calibrated.</exception>
    public static string UncalibratedFor(Paradigm paradigm, bool adapt) =>
        (adapt ? FirstSuitable(paradigm, "response") : null) ?? FirstSuitable(paradigm, "fbcca", "cca")
        ?? throw new InputException(
            $"The targets of '{paradigm.Name}' cannot be told apart without a model. Calibrate first, with "
            + "'phasebci calibrate' and this paradigm.");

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
