using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Runs;

namespace PhaseBci.Live.Models;

/// <summary>Which model decides, which did before it, and which runs in its shadow. It belongs to the run thread.</summary>
internal sealed class ModelStore
{
    private readonly IRig _rig;
    private readonly IRunWatcher _watcher;
    private readonly HashSet<string> _stored = [];
    private LoadedModel? _previous;

    public ModelStore(IRig rig, IRunWatcher watcher, LoadedModel first)
    {
        _rig = rig;
        _watcher = watcher;
        Current = first;
        Journal(first);
    }

    public LoadedModel Current { get; private set; }

    public LoadedModel? Shadow { get; private set; }

    public int Swaps { get; private set; }

    public bool CanSwapBack => _previous is not null;

    /// <summary>The latest shadow's record, which outlasts its being swapped in.</summary>
    public ShadowStatus? Agreement { get; private set; }

    /// <summary>Call it only between two selections.</summary>
    public void Accept(Delivery delivery)
    {
        switch (delivery)
        {
            case { Refusal: { } why }:
                _watcher.Warn($"The new model was refused, and {Current.Name} goes on. {why}");
                break;
            case { Kind: OrderKind.Shadow }:
                Shadow = delivery.Model;
                Agreement = new ShadowStatus(delivery.Model!.Name);
                break;
            case { Model: var model } when (model ?? _previous) is { } next:
                SwapTo(next);
                break;
        }
    }

    public void Compare(bool agreed, bool hurried) => Agreement = Agreement! with
    {
        Agreed = Agreement.Agreed + (agreed ? 1 : 0),
        Compared = Agreement.Compared + 1,
        Hurried = Agreement.Hurried + (hurried ? 1 : 0),
    };

    public void SwapTo(LoadedModel next)
    {
        _previous = Current;
        Current = next;
        Shadow = Shadow?.Id == next.Id ? null : Shadow;
        Swaps++;
        Journal(next);
        _watcher.Note($"Now decoding with {next.Name}.");
    }

    private void Journal(LoadedModel model)
    {
        if (_stored.Add(model.Id))
        {
            _rig.WriteJournal(model.JournalJson);
        }

        _rig.Write(new JournalEntry.Swap(model.Id, model.Name));
    }
}
