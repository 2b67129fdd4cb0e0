using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;

namespace PhaseBci.Live.Models;

/// <summary>A model that has been checked against a run and is ready to decide. All the slow work is done in making it.</summary>
[Experimental("PHASEBCI")]
public sealed class LoadedModel
{
    public LoadedModel(Model model, string? path, Paradigm shown, SignalInfo signal, DecodingOptions options)
    {
        model.CheckFor(shown, path);
        byte[] file = ModelFile.ToBytes(model);
        Model = model;
        Path = path;
        Signal = signal;
        Id = ModelFile.IdOf(file);
        Prepared = new PreparedModel(model, signal, options);
        JournalJson = new JournalEntry.StoredModel(Id, file).ToJson();
    }

    public Model Model { get; }

    /// <summary>Null for a model that has no file.</summary>
    public string? Path { get; }

    public string Id { get; }

    public SignalInfo Signal { get; }

    public PreparedModel Prepared { get; }

    public string JournalJson { get; }

    public string Name => Path is null ? Model.Decoder : $"{Model.Decoder} from {System.IO.Path.GetFileName(Path)}";

    /// <summary>The journal's entry for a trial that this model decided.</summary>
    public JournalEntry.Trial Decided(Selection selection, double[] prior, int? cue) => new(
        selection.OnsetSeconds, Id, Prepared.WindowSeconds, Prepared.Stop, prior is [] ? null : prior, cue, selection.Target);
}
