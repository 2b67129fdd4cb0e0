using System.Collections.ObjectModel;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Filters;

namespace PhaseBci.Decoding.Epochs;

/// <summary>One person's trials, cut from recordings by the code that cuts them live.</summary>
/// <param name="Paradigm">What was shown.</param>
/// <param name="Channels">The names of the epochs' channels.</param>
/// <param name="SignalRateHz">The nominal rate of the recordings.</param>
/// <param name="Trials">In the order of the recordings, and of time.</param>
public sealed record TrialSet(Paradigm Paradigm, IReadOnlyList<string> Channels, double SignalRateHz, IReadOnlyList<Trial> Trials)
{
    /// <summary>
    /// The median step between samples of ordinary EEG, in microvolts, by which an unstated unit is recognised.
    /// </summary>
    internal const float UsualLevel = 3;

    /// <summary>The nominal rate of the epochs.</summary>
    public double SampleRateHz => FrontEndDesign.EpochRateHz(SignalRateHz);

    /// <summary>What to call the recordings in a message.</summary>
    public string Source { get; init; } = "the recording";

    /// <summary>What was amiss, as sentences.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What they were recorded under, for a model of them to remember.</summary>
    [Experimental("PHASEBCI")]
    public IReadOnlyDictionary<string, string> Conditions { get; init; } = ReadOnlyDictionary<string, string>.Empty;

    /// <summary>The number of trials of the target that has the most.</summary>
    public int Blocks =>
        Trials.Where(trial => trial.Gaze.Target is not null).Select(trial => trial.Block + 1).DefaultIfEmpty().Max();

    /// <summary>Cuts a trial at every event that the paradigm knows.</summary>
    /// <param name="recordings">One person's, at least one.</param>
    /// <param name="paradigm">What was shown.</param>
    /// <param name="channels">
    /// The channels to take; by default the paradigm's, else those that the first recording's labels suggest.
    /// </param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="InputException">A recording has no trial, lacks a channel or differs in its rate.</exception>
    public static TrialSet Cut(
        IReadOnlyList<Recording> recordings,
        Paradigm paradigm,
        IReadOnlyList<string>? channels = null,
        CancellationToken cancellation = default)
    {
        ArgumentOutOfRangeException.ThrowIfZero(recordings.Count);
        SignalInfo first = recordings[0].Signal;
        channels = first.Choose(channels ?? paradigm.Channels);
        var trials = new List<Trial>();
        var warnings = new List<string>();
        var seen = new Dictionary<Gaze, int>();
        foreach (Recording recording in recordings)
        {
            SampleRates.RequireSame(recording.Signal, first.SampleRateHz, first.Source, "Use recordings of one rate together.");
            var onsets = TrialMarkers.Of(recording, paradigm, warnings);
            SignalInfo signal = recording.Signal with { SampleRateHz = first.SampleRateHz };
            double seconds = paradigm.Trial.StimulusSeconds + paradigm.Trial.LatencySeconds;
            int[] columns = signal.Find(channels);
            Epoch[] epochs = RecordingCutter.Cut(
                recording with { Signal = signal }, columns, [.. onsets.Select(onset => onset.Seconds)], seconds, cancellation);
            foreach (((double onset, Gaze gaze), Epoch epoch) in onsets.Zip(epochs))
            {
                int block = seen.GetValueOrDefault(gaze);
                seen[gaze] = block + 1;
                trials.Add(new Trial(epoch, gaze, block, onset));
            }
        }

        ToMicrovolts(trials);
        return new TrialSet(paradigm, channels, first.SampleRateHz, trials)
        {
            Source = recordings.Count == 1 ? first.Source : $"{first.Source} and {recordings.Count - 1} more",
            Warnings = warnings,
        };
    }

    /// <summary>The trials that hold so many samples, with a warning if that leaves some out.</summary>
    internal TrialSet Reaching(int samples)
    {
        Trial[] whole = [.. Trials.Where(trial => trial.Epoch.Length >= samples)];
        int cut = Trials.Count - whole.Length;
        return cut == 0 ? this : this with { Trials = whole, Warnings = [.. Warnings, TrialMarkers.PastTheEnd(cut, Source)] };
    }

    // The first trial fixes the unit for all, so that a level midway between two units cannot split them.
    private static void ToMicrovolts(List<Trial> trials)
    {
        float first = trials.Select(trial => trial.Epoch.Survey.Level).FirstOrDefault(level => level > 0);
        float usual = first * ChannelSurvey.UnitFactor(first, UsualLevel);
        trials.ForEach(trial => trial.Epoch.Scale(ChannelSurvey.UnitFactor(trial.Epoch.Survey.Level, usual)));
    }
}
