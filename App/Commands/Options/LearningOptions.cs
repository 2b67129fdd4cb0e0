using System.CommandLine;
using PhaseBci.App.Cli;
using PhaseBci.App.Inputs;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Models;

namespace PhaseBci.App.Commands.Options;

/// <summary>The options of learning during use.</summary>
internal static class LearningOptions
{
    public static Option<bool> Adapt { get; } =
        Typed.Flag("--adapt", "Learn from each trial once it is decided, with no label. Only 'response' can.");

    public static Option<bool> NoAdapt { get; } =
        Typed.Flag("--no-adapt", "Keep the model as it is: do not learn during the run.");

    public static Option<string[]> StartFrom { get; } = new("--start-from")
    {
        Description = "Models of other days or people, as a head start.",
        HelpName = "MODEL...",
        AllowMultipleArgumentsPerToken = true,
    };

    public static Model[] GivenHeadStart(this Call call) => [.. (call.Get(StartFrom) ?? []).Select(Decoders.ReadModel)];

    /// <summary>
    /// What <see cref="Adapt"/> starts from without a model: nothing, with the window and stopping that were given.
    /// </summary>
    public static Model Untaught(this Call call, Paradigm paradigm, SignalInfo signal) => Trainer.Untaught(
        paradigm, signal, new TrainingRequest { WindowSeconds = call.GivenWindow(), Stop = call.GivenStop() ?? false });
}
