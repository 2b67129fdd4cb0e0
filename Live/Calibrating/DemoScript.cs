using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Models;
using PhaseBci.Live.Simulation;
using PhaseBci.Live.Spelling;

namespace PhaseBci.Live.Calibrating;

/// <summary>The shortest calibration on which a decoder can be shown at work; none for one that needs none, or learns.</summary>
[Experimental("PHASEBCI")]
public sealed record DemoScript(Paradigm Paradigm, TrainingRequest Request, CalibrationPlan? Calibration)
{
    private const int FewestTrials = 12;
    private const int TrialsForWeakDecoders = 48;
    private const double NetworkWindowShare = 0.5;
    private const double StimulusForWeakDecodersSeconds = 4;
    private const int SelectionsPerNeeded = 5;
    private const int SpareSelections = 20;

    /// <summary>Whether the decoder takes the eyes to be still, and so would select every key that they linger on.</summary>
    public bool NeedsIdealTypist => !KindOf(Paradigm, Request).Has(DecoderTraits.Likelihood);

    public static DemoScript For(Paradigm paradigm, TrainingRequest request, int? blocks)
    {
        IDecoderKind kind = KindOf(paradigm, request);
        if (!kind.Has(DecoderTraits.Likelihood))
        {
            double seconds = Math.Max(paradigm.Trial.StimulusSeconds, StimulusForWeakDecodersSeconds);
            paradigm = paradigm with { Trial = paradigm.Trial with { StimulusSeconds = seconds } };
        }

        // A network learns from many shifted windows of each trial, so its window must leave them room.
        if (kind.Has(DecoderTraits.Network) && paradigm.Waveform != Waveform.Reversal && request.WindowSeconds is null)
        {
            request = request with { WindowSeconds = NetworkWindowShare * paradigm.Trial.StimulusSeconds };
        }

        DecoderChoice.Check(request, paradigm);
        if (kind.Learns() && blocks is null && !DecoderLookup.IsAuto(request.Decoder))
        {
            return new DemoScript(paradigm, request, null);
        }

        int targets = paradigm.Targets.Count;
        int BlocksOf(int trials, int fewest) => Math.Max(fewest, (trials + targets - 1) / targets);
        blocks ??= !kind.Has(DecoderTraits.Likelihood) ? BlocksOf(TrialsForWeakDecoders, 3)
            : targets <= FewestTrials ? BlocksOf(FewestTrials, 1)
            : null;
        CalibrationPlan plan = blocks is { } count
            ? CalibrationPlan.Blocks(paradigm, count, rest: false, request.Seed)
            : CalibrationPlan.Some(paradigm, FewestTrials, request.Seed);
        return new DemoScript(
            paradigm, request, kind.Has(DecoderTraits.NeedsCalibration)
                ? plan with { Repeats = 0, TrialsBetweenBreaks = int.MaxValue }
                : null);
    }

    /// <summary>Several times what the script takes without a mistake or a suggestion, and the trials of its rests.</summary>
    public static int MostSelections(Paradigm paradigm, TypingScript script)
    {
        string text = script.Text;
        var flawless = new Speller(paradigm);
        int needed = 0;
        for (; flawless.Layout.NextKey(text) is { } key; needed++)
        {
            flawless.Select(key);
        }

        return (SelectionsPerNeeded * needed) + (SpareSelections * (1 + script.Presses)) + (int)Math.Ceiling(script.RestSeconds);
    }

    private static IDecoderKind KindOf(Paradigm paradigm, TrainingRequest request) => DecoderLookup.Find(
        DecoderLookup.IsAuto(request.Decoder) ? DecoderChoice.DefaultFor(paradigm) : request.Decoder, request.ExtraDecoders);
}
