using PhaseBci.Acquisition.Formats;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Response;

/// <summary>Short ways from recordings to figures, for the tests of the response decoder and of stopping.</summary>
internal static class Sessions
{
    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static TrialSet Cut(this Recording recording, Paradigm? paradigm = null) =>
        TrialSet.Cut([recording], paradigm ?? recording.Paradigm!, cancellation: Cancellation);

    /// <summary>Each of these public recordings as a person's trials.</summary>
    public static TrialSet[] People(string set, string pattern) =>
        [.. SharedData.Files(set, pattern).Select(file => RecordingFile.Open(file).Cut(SharedData.ParadigmOf(set)))];

    public static Performance Evaluate(this TrialSet set, TrainingRequest request, EvaluationPlan? plan = null) =>
        Evaluator.Evaluate(set, request, plan, null, Cancellation);

    public static double AccuracyOn(this TrialSet training, TrialSet test, double windowSeconds) =>
        training.Evaluate(new() { WindowSeconds = windowSeconds }, new() { Test = test }).Accuracy;

    public static (IScorer Scorer, DecoderSetup Setup) Scorer(this TrialSet set, double windowSeconds)
    {
        IDecoderKind kind = DecoderLookup.Find("response");
        var setup = new DecoderSetup(set.Paradigm, set.Channels, set.SampleRateHz, windowSeconds, DecoderOptions.Defaults);
        return (kind.Load(setup, kind.Fit(setup, new Training(set.Trials))), setup);
    }

    public static Paradigm BuiltIn(string name, double stimulusSeconds) => BuiltInParadigms.Get(name) with
    {
        Trial = new() { StimulusSeconds = stimulusSeconds, CueSeconds = 0.6, FeedbackSeconds = 0.1 },
    };
}
