using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Live;

/// <summary>
/// Runs recordings through an <see cref="OnlineDecoder"/>, which gives the selections that it gave, or would give, live.
/// </summary>
public static class Replay
{
    /// <summary>
    /// Decodes a trial at every event that the model's paradigm knows, unless its window passes the end of the file.
    /// </summary>
    /// <param name="recording">What to decode.</param>
    /// <param name="model">What decides.</param>
    /// <param name="options">Where to depart from the model's defaults.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellation">Ends the work early.</param>
    /// <exception cref="Core.InputException">The model does not fit the recording, or no event starts a trial.</exception>
    public static ReplayResult Decode(
        Recording recording,
        Model model,
        DecodingOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var prepared = new PreparedModel(model, recording.Signal, options);
        var warnings = new List<string>();
        ReplayTrial[] trials =
            [.. TrialMarkers.Of(recording, model.Paradigm, warnings).Select(onset => new ReplayTrial(onset.Seconds, model))];
        (Selection[] selections, double endSeconds) = Run(recording, trials, _ => prepared, progress, cancellation);

        // A trial that stopped early is left out too, or else only the easy ones at the end of a file would count.
        DecoderSetup setup = model.SetupFor(prepared.WindowSeconds);
        double needed = ((setup.WindowEnd - 1) / setup.SampleRateHz) - (0.5 / model.SampleRateHz);
        return Result(
            recording,
            trials.Length,
            [.. selections.Where(selection => !prepared.Stop || selection.OnsetSeconds + needed <= endSeconds)],
            warnings);
    }

    /// <summary>Decodes the given trials, each with its own model, unless the file ends before it is decided.</summary>
    /// <exception cref="Core.InputException">A model does not fit the recording.</exception>
    [Experimental("PHASEBCI")]
    public static ReplayResult Decode(
        Recording recording,
        IReadOnlyList<ReplayTrial> trials,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default)
    {
        var prepared = new Dictionary<(Model, DecodingOptions?), PreparedModel>();
        ReplayTrial[] ordered = [.. trials.OrderBy(trial => trial.OnsetSeconds).Select(trial =>
            trial.Look is null
                ? trial
                : trial with { Options = (trial.Options ?? new()) with { SelfPaced = true, Replays = true } })];
        Selection[] selections = Run(recording, ordered, Prepare, progress, cancellation).Selections;

        // A look may well end without a selection.
        return Result(recording, trials.Count(trial => trial.Look is null), selections, []);

        PreparedModel Prepare(ReplayTrial trial) => prepared.TryGetValue((trial.Model, trial.Options), out PreparedModel? model)
            ? model
            : prepared[(trial.Model, trial.Options)] = new PreparedModel(trial.Model, recording.Signal, trial.Options);
    }

    /// <summary>Feeds a whole recording to a decoder, and calls back after each block and at the end.</summary>
    internal static void Feed(
        Recording recording,
        OnlineDecoder decoder,
        Action afterBlock,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        var block = new SampleBlock(recording.Signal.Channels.Count, decoder.Samples.Stride);
        using ISampleReader reader = recording.OpenSamples();
        while (reader.Read(block))
        {
            cancellation.ThrowIfCancellationRequested();
            decoder.Frames.AddThrough(recording.Frames, block.Count > 0 ? block.Seconds[^1] : decoder.NewestSeconds);
            decoder.Add(block);
            afterBlock();
            progress?.Report(Math.Min(1, (double)decoder.Samples.Count / recording.SampleCount));
        }

        decoder.Flush();
        afterBlock();
    }

    private static (Selection[] Selections, double EndSeconds) Run(
        Recording recording,
        ReplayTrial[] trials,
        Func<ReplayTrial, PreparedModel> prepare,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        var decoder = new OnlineDecoder(recording.Signal);
        var selections = new List<Selection>();
        int begun = 0;
        Feed(recording, decoder, AfterBlock, progress, cancellation);
        return ([.. selections.OrderBy(selection => selection.OnsetSeconds)], decoder.NewestSeconds);

        void AfterBlock()
        {
            for (; begun < trials.Length && trials[begun].OnsetSeconds <= decoder.NewestSeconds; begun++)
            {
                ReplayTrial trial = trials[begun];
                if (trial.Look is Look look)
                {
                    decoder.Begin(prepare(trial), look, [.. trial.Prior ?? []]);
                }
                else
                {
                    decoder.Begin(prepare(trial), trial.OnsetSeconds, [.. trial.Prior ?? []]);
                }
            }

            while (decoder.TryTake(out Decision decision))
            {
                selections.Add(decision.Selection);
            }
        }
    }

    private static ReplayResult Result(Recording recording, int trials, Selection[] selections, List<string> warnings) => new(
        selections,
        trials > selections.Length
            ? [.. warnings, TrialMarkers.PastTheEnd(trials - selections.Length, recording.Signal.Source)]
            : warnings);
}
