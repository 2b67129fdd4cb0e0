using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Inputs;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Commands.Options;

/// <summary>The options that say what kind of model is wanted.</summary>
internal static class TrainingOptions
{
    public const string IdleAccuracy =
        "--accuracy has no effect where each trial is decided at the end of its window. Add --stop, or leave it out.";

    public static readonly Option<double?> Accuracy =
        Typed.Number("--accuracy", "PERCENT", 0.5, 99.99, "The accuracy that stopping aims at. [default: 97]");

    private static readonly Option<string[]> Set =
        Typed.Texts("--set", "NAME=VALUE", "An option of the decoder (see 'list --decoder NAME').");

    public static Option[] All { get; } =
        [SharedOptions.Decoder, SharedOptions.Window, SharedOptions.Stop, SharedOptions.Gaze, Accuracy, Set, SharedOptions.Seed];

    /// <summary>A live model stops early unless it was given a window.</summary>
    public static TrainingRequest LiveRequest(this Call call, string defaultDecoder, double? defaultWindowSeconds = null)
    {
        double? window = call.GivenWindow() ?? defaultWindowSeconds;
        return call.Request(call.GivenDecoder() ?? defaultDecoder, window) with { Stop = call.GivenStop() ?? window is null };
    }

    public static TrainingRequest Request(this Call call, string defaultDecoder) =>
        call.Request(call.GivenDecoder() ?? defaultDecoder, call.GivenWindow());

    /// <summary>Every decoder that was named at every window that was, or else the usual ones.</summary>
    public static TrainingRequest[] Requests(this Call call, IEnumerable<string> usualDecoders, IEnumerable<double?> usualWindows)
    {
        var windows = call.Get(SharedOptions.Window) is [_, ..] lengths ? lengths.Cast<double?>() : usualWindows;
        string[] decoders = Typed.Split(call.Get(SharedOptions.Decoder)) is [_, ..] names ? names : [.. usualDecoders];
        return
        [
            .. from window in windows.Distinct()
               from decoder in decoders.Distinct()
               select WithOwnOptions(call.Request(decoder, window), decoders),
        ];
    }

    public static TrainingRequest Request(this Call call, string decoder, double? windowSeconds)
    {
        var request = new TrainingRequest
        {
            Decoder = DecoderLookup.IsAuto(decoder) ? DecoderLookup.Auto : DecoderLookup.Find(decoder, Decoders.Plugged).Name,
            Options = new DecoderOptions(Typed.Pairs(call.Get(Set), Set.Name, "epochs=100")),
            ExtraDecoders = Decoders.Plugged,
            WindowSeconds = windowSeconds,
            Stop = call.Get(SharedOptions.Stop),
            Gaze = call.Get(SharedOptions.Gaze),
            Seed = call.GivenSeed(),
            StartFrom = call.GivenHeadStart(),
        };
        return request with { WantedAccuracy = call.WantedAccuracy() ?? request.WantedAccuracy };
    }

    /// <summary>Where this use of a model departs from its defaults.</summary>
    public static DecodingOptions Departures(this Call call) => new()
    {
        WindowSeconds = call.GivenWindow(),
        Stop = call.GivenStop(),
        Adapt = call.Get(LearningOptions.Adapt),
        Gaze = call.Get(SharedOptions.Gaze) ?? GazeRule.Moving,
        WantedAccuracy = call.WantedAccuracy(),
    };

    /// <summary>That of a live run if the decoder learns, and else that of the field's benchmarks.</summary>
    public static GazeRule EvaluatedGaze(this Call call) =>
        call.Get(SharedOptions.Gaze) ?? (call.Get(LearningOptions.Adapt) ? GazeRule.Moving : GazeRule.Still);

    // Nobody asks for under 1 %, so such a number is a share.
    public static double? WantedAccuracy(this Call call) =>
        call.Get(Accuracy) is >= 1 and var percent ? percent / 100 : call.Get(Accuracy);

    /// <summary>Only a warning, since scripts of earlier releases may give the option.</summary>
    public static void WarnOfIdleAccuracy(this Call call, bool stops)
    {
        if (!stops && call.Has(Accuracy))
        {
            call.Terminal.Warn(IdleAccuracy);
        }
    }

    // An option goes to the decoders that have it. One that none has stays, to be refused.
    private static TrainingRequest WithOwnOptions(TrainingRequest request, string[] decoders)
    {
        static bool Has(string decoder, string option) =>
            DecoderLookup.TryFind(decoder, Decoders.Plugged)?.Options.Any(known => known.Name == option) == true;

        var own = request.Options.Given
            .Where(option => Has(request.Decoder, option.Key) || !decoders.Any(other => Has(other, option.Key)));
        return request with { Options = new DecoderOptions(own.ToDictionary()) };
    }
}
