using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Commands.Options;
using PhaseBci.App.Inputs;
using PhaseBci.App.Storage;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;

namespace PhaseBci.App.Commands.Live;

/// <summary>What a spelling run shows, and the model that it starts with.</summary>
/// <param name="Paradigm">As it is shown.</param>
/// <param name="Stored">Null for a run that starts with none.</param>
/// <param name="Request">Says what such a run starts with instead.</param>
internal sealed record StartingModel(Paradigm Paradigm, StoredModel? Stored, TrainingRequest? Request)
{
    public static Option<bool> Fresh { get; } =
        Typed.Flag("--no-model", "Start without calibration even if the subject has a model.");

    /// <param name="call">The command.</param>
    /// <param name="subject">Has the models to choose from.</param>
    /// <param name="stored">The model that was named, if any.</param>
    /// <param name="asked">The paradigm that was named, if any.</param>
    public static StartingModel Choose(Call call, SubjectFolder subject, StoredModel? stored, Paradigm? asked)
    {
        if (stored is null && !call.Get(Fresh) && !call.Has(LearningOptions.StartFrom))
        {
            // A board is often shown on a paradigm of its own, which the keyboard must not inherit.
            stored = StoredModel.Newest(subject, asked, call.GivenDecoder());
            if (asked is null && stored is { IsOfBoard: true } && !call.Has(TypingOptions.Board))
            {
                asked = StoredModel.Newest(subject, null, call.GivenDecoder(), ofBoards: false)?.Model.Paradigm
                    ?? BuiltInParadigms.Get(Paradigms.Default);
                stored = StoredModel.Newest(subject, asked, call.GivenDecoder());
            }

            if (stored is not null)
            {
                call.Terminal.Note($"Using the newest model of subject '{subject.Code}': {stored.Path}");
            }
        }

        Paradigm paradigm =
            call.WithGivenGap((asked ?? stored?.Model.Paradigm ?? BuiltInParadigms.Get(Paradigms.Default)).ForSelecting());
        if (stored is not null)
        {
            Check(call, stored, paradigm, subject);
        }

        return new(paradigm, stored, stored is null ? Uncalibrated(call, paradigm, !call.Get(LearningOptions.NoAdapt)) : null);
    }

    public Model For(SignalInfo signal, bool adapt) =>
        Stored?.Model ?? DecoderChoice.FirstModel(Paradigm, signal, Request!, adapt);

    /// <summary>Refuses options that the run would refuse only once it has a signal, so that no profile keeps them.</summary>
    public void RequireEffect(DecodingOptions asked)
    {
        double windowSeconds = asked.WindowSeconds ?? Stored?.Model.WindowSeconds
            ?? WindowLengths.Choose(Paradigm, Request!.WindowSeconds, Request.Stop);
        string name = Stored is null ? Request!.Decoder : $"{Stored.Model.Decoder} from {Path.GetFileName(Stored.Path)}";
        LoadedModel.RequireEffect(asked, name, asked.Stop ?? Stored?.Model.Stop ?? Request!.Stop, windowSeconds);
        if (asked.SelfPaced)
        {
            SelfPacedFitness.Require(Stored?.Model.Kind ?? DecoderLookup.Find(Request!.Decoder, Request.ExtraDecoders), Paradigm);
        }
    }

    private static void Check(Call call, StoredModel stored, Paradigm paradigm, SubjectFolder subject)
    {
        Model model = stored.Model;
        model.CheckFor(paradigm, stored.Path);
        if (call.Request(DecoderLookup.Auto, windowSeconds: null).Options.Given.Count > 0)
        {
            throw new InputException(
                $"--set says how a model is made, and {stored.Path} is made already. Give --set to 'calibrate' or 'train', or "
                + $"start afresh with {Fresh.Name}.");
        }

        call.Terminal.Warn(model.CautionsFor(subject.Code, paradigm));
        if (call.Has(ModelOptions.Model) && call.Has(SharedOptions.Decoder))
        {
            call.Terminal.Warn($"--decoder has no effect beside --model, whose decoder is {model.Decoder}.");
        }

        if (!model.Stop && call.GivenStop() is null && !call.Get(TypingOptions.SelfPaced))
        {
            call.Terminal.Note(
                $"This model selects after its whole window of {Wording.Seconds(model.WindowSeconds)}, however unsure. "
                + "Add --stop to select as soon as it is sure, and only then.");
        }
    }

    private static TrainingRequest Uncalibrated(Call call, Paradigm paradigm, bool adapt)
    {
        TrainingRequest request = call.LiveRequest(call.GivenDecoder() ?? DecoderChoice.UncalibratedFor(paradigm, adapt));
        request = DecoderLookup.IsAuto(request.Decoder)
            ? request with { Decoder = DecoderChoice.UncalibratedFor(paradigm, adapt) }
            : request;
        DecoderChoice.Check(request, paradigm);
        IDecoderKind kind = DecoderLookup.Find(request.Decoder, request.ExtraDecoders);
        if (request.StartFrom.Count > 0 && !kind.Learns())
        {
            throw new InputException($"The decoder '{kind.Name}' cannot take a head start. Use 'response'.");
        }

        if (!kind.Has(DecoderTraits.NeedsCalibration) || (adapt && kind.Learns()))
        {
            call.Terminal.Note(request.StartFrom.Count == 0
                ? $"Spelling starts without a model, on {kind.Name}."
                : $"Spelling starts on {kind.Name}, with a head start from {Wording.Count(request.StartFrom.Count, "model")}.");
            return request;
        }

        string lack = $"The decoder '{kind.Name}' cannot start without a model{(kind.Learns() ? " unless it may learn" : "")}. "
            + $"Calibrate first, with 'phasebci calibrate --decoder {kind.Name}' and this paradigm.";

        // A profile may be saved before the calibration that it is meant for.
        call.Terminal.Warn(call.Get(HomeOptions.SaveProfile) ? lack : throw new InputException(lack));
        return request;
    }
}
