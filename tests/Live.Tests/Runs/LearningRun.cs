using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Models;
using PhaseBci.Live.Selecting;
using PhaseBci.Live.Spelling;

namespace PhaseBci.Live.Tests.Runs;

/// <summary>A spelling session that learns, on the simulated subject. It must also replay to its own selections.</summary>
internal sealed class LearningRun : IDisposable
{
    public LearningRun(
        string name, SpellingPlan plan, Func<Paradigm, Speller> speller, string? text = null, ModelKeeper? keeper = null)
        : this(BuiltInParadigms.Get(name).ForSelecting(), plan, speller, null, text, keeper)
    {
    }

    public LearningRun(
        Paradigm paradigm, SpellingPlan plan, Func<Paradigm, Speller> speller, Model? model, string? text = null,
        ModelKeeper? keeper = null, SubjectOptions? person = null)
    {
        Bench = new Bench(paradigm, (person ?? Bench.Person) with { Text = text ?? plan.Goal ?? "" });
        model ??= Trainer.Untaught(paradigm, Bench.Signal, new TrainingRequest { Stop = true });
        var options = new DecodingOptions { Adapt = true, SelfPaced = plan.SelfPaced };
        var loaded = LoadedModel.ForSpelling(model, null, paradigm, Bench.Signal, options);
        Models = new ModelStore(Bench, Bench, loaded) { Keeper = keeper };
        Session = new SpellingSession(Bench.Run, paradigm, speller(paradigm), Models, plan);
    }

    public Bench Bench { get; }

    public ModelStore Models { get; }

    public SpellingSession Session { get; }

    public JournalEntry.Trial[] Trials => [.. Bench.Recording.ReadJournal().OfType<JournalEntry.Trial>()];

    public void Spell()
    {
        Session.Run();
        Assert.Equal(
            Session.Score.Selections,
            new JournalReplay(Bench.Recording).Decode(null, new(), null, CancellationToken.None).Selections);
    }

    public void Dispose() => Bench.Dispose();
}
