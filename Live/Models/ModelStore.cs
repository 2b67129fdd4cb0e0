using PhaseBci.Core.Threading;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Runs;

namespace PhaseBci.Live.Models;

/// <summary>Which model decides, which did before it, and which runs in its shadow.</summary>
[Experimental("PHASEBCI")]
public sealed class ModelStore
{
    private readonly IRig _rig;
    private readonly IRunWatcher _watcher;
    private readonly HashSet<string> _stored = [];
    private readonly ThreadOwner _runThread = new("The choice of model");
    private LoadedModel? _previous;

    public ModelStore(IRig rig, IRunWatcher watcher, LoadedModel first)
    {
        _rig = rig;
        _watcher = watcher;
        Current = first;
        Journal(first);
    }

    public LoadedModel Current { get; private set; }

    /// <summary>The latest shadow, whose record outlasts its being swapped in.</summary>
    public Shadow? Shadow { get; private set; }

    public int Swaps { get; private set; }

    public bool CanSwapBack => _previous is not null;

    public ShadowStatus? Agreement => Shadow?.Status;

    /// <summary>Call it only between two selections.</summary>
    public void Accept(Delivery delivery)
    {
        switch (delivery)
        {
            case { Refusal: { } why }:
                _watcher.Warn($"The new model was refused, and {Current.Name} goes on. {why}");
                break;
            case { Kind: OrderKind.Shadow }:
                Shadow?.Close();
                Shadow = new Shadow(delivery.Model!);
                break;
            case { Model: var model } when (model ?? _previous) is { } next:
                SwapTo(next);
                break;
        }
    }

    public void SwapTo(LoadedModel next)
    {
        _previous = Current;
        Current = next;
        if (Shadow?.Model.Id == next.Id)
        {
            Shadow.Close();
        }

        Swaps++;
        Journal(next);
        _watcher.Note($"Now decoding with {next.Name}.");
    }

    private void Journal(LoadedModel model)
    {
        _runThread.Assert();
        if (_stored.Add(model.Id))
        {
            _rig.WriteJournal(model.JournalJson);
        }

        _rig.Write(new JournalEntry.Swap(model.Id, model.Name));
    }
}
