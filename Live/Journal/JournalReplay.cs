using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Live.Journal;

/// <summary>Decodes a recording as its run did: the same trials, priors, corrections and swaps of model.</summary>
[Experimental("PHASEBCI")]
public sealed class JournalReplay
{
    private readonly Recording _recording;
    private readonly bool _unguarded;
    private readonly JournalEntry.Trial[] _trials;
    private readonly string[] _learnt;
    private readonly Dictionary<string, Lazy<Model>> _models;

    public JournalReplay(Recording recording, IReadOnlyList<IDecoderKind>? extraDecoders = null)
    {
        IReadOnlyList<JournalEntry> journal = recording.ReadJournal();
        _recording = recording;
        _unguarded = journal is [JournalEntry.Run { Format: 1 }, ..];
        _trials = [.. journal.OfType<JournalEntry.Trial>()];
        _learnt = [.. journal.OfType<JournalEntry.Learnt>().Select(learnt => learnt.Model)];
        _models = journal.OfType<JournalEntry.StoredModel>().DistinctBy(stored => stored.Id).ToDictionary(
            stored => stored.Id,
            stored =>
                new Lazy<Model>(() => ModelFile.FromBytes(stored.File, $"A model in {recording.Signal.Source}", extraDecoders)));
    }

    public bool HasTrials => _trials.Length > 0;

    public bool HasSwaps => _trials.DistinctBy(trial => trial.Model).Count() > 1;

    public bool Used(Model model) => model.Id is var id && _trials.Any(trial => trial.Model == id);

    /// <summary>Whether the run left this model behind, which has therefore seen all of its trials.</summary>
    public bool Taught(Model model) => _learnt.Contains(model.Id);

    /// <param name="instead">A model to decide every trial in place of the run's own.</param>
    /// <param name="asked">Where to depart from what the run did.</param>
    /// <param name="progress">Told the share that is done.</param>
    /// <param name="cancellation">Ends the work early.</param>
    public ReplayResult Decode(Model? instead, DecodingOptions asked, IProgress<double>? progress, CancellationToken cancellation)
    {
        return Replay.Decode(_recording, [.. _trials.Select(Again)], progress, cancellation);

        ReplayTrial Again(JournalEntry.Trial trial) => new(trial.OnsetS, instead ?? ModelOf(trial.Model), trial.Prior)
        {
            Options = instead is not null ? asked : new()
            {
                WindowSeconds = asked.WindowSeconds ?? trial.WindowS,
                Stop = asked.Stop ?? trial.Stop,
                Adapt = trial.Adapt || asked.Adapt,
                LookChanged = trial.LookChanged,
                Unguarded = _unguarded,
            },
            Use = instead is null ? trial.Use : 0,
            Cued = trial.Taught ? trial.Cue : null,
            Withdrawn = trial.Withdrawn ?? [],
            LagMayHaveChanged = trial.LagMayHaveChanged,
            Look = trial.Look is { } look ? look with { UntilSeconds = double.PositiveInfinity } : null,
        };
    }

    private Model ModelOf(string id) => _models.GetValueOrDefault(id)?.Value
        ?? throw new InputException($"{_recording.Signal.Source} lacks the model that its run used. Give one with --model.");
}
