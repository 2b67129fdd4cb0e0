using PhaseBci.Core.Threading;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;
using PhaseBci.Live.Runs;
using PhaseBci.Stimulus.Timing;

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
    private string? _alarm;
    private Trouble? _trouble;
    private Diagnosis? _equipmentFault;
    private double _nextSaveSeconds;

    public ModelStore(IRig rig, IRunWatcher watcher, LoadedModel first)
    {
        _rig = rig;
        _watcher = watcher;
        Current = first;
        Journal(first);
        watcher.Warn(first.Cautions);
    }

    public LoadedModel Current { get; private set; }

    /// <summary>The latest shadow, whose record outlasts its being swapped in.</summary>
    public Shadow? Shadow { get; private set; }

    public int Swaps { get; private set; }

    public bool CanSwapBack => _previous is not null;

    public ShadowStatus? Agreement => Shadow?.Status;

    /// <summary>Saves what is learnt; without it nothing is saved.</summary>
    public ModelKeeper? Keeper { get; init; }

    /// <summary>Brings other models; without it the first one stays.</summary>
    public ModelLoader? Loader { get; init; }

    /// <summary>The file of the model in use, with what it has learnt once the keeper has finished.</summary>
    public string? CurrentPath => Keeper?.PathOf(Current) ?? Current.Path;

    /// <summary>Why nothing is being selected. A fault that the run has measured comes before what the model infers.</summary>
    internal Diagnosis? Diagnosis => _equipmentFault ?? Current.Prepared.Diagnosis;

    // Its alarm then only says why it asks for a cued look, which the run gives it at once.
    private bool IsChecking => Current.Prepared is { CuesWanted: > 0, Options.CanCue: true };

    /// <summary>Takes back what a selection taught, whichever model made it.</summary>
    public void Withdraw(double onsetSeconds) => TellAll(model => model.Withdraw(onsetSeconds));

    /// <summary>Says that the display's lag may have changed, as when the window lost the focus.</summary>
    public void ExpectLagChange() => TellAll(model => model.ExpectLagChange());

    /// <summary>Applies the model's pending changes, tells the operator of its troubles, and now and then saves it.</summary>
    public void UpdateBetweenTrials(DisplayCheck? display, Func<Diagnosis?>? findEquipmentFault = null)
    {
        if (Current.SetDisplay(display) is { } difference)
        {
            _watcher.Warn(difference);
        }

        Shadow?.Tell(model => model.SetDisplay(display));
        Current.ApplyPendingChanges();
        Announce(Current.Prepared.Alarm);
        AnnounceDiagnosis(findEquipmentFault?.Invoke());
        if (Keeper?.IsIdle == true && _rig.NowSeconds >= _nextSaveSeconds)
        {
            Save();
        }
    }

    public void Announce(string? alarm)
    {
        if (alarm is not null && alarm != _alarm && IsChecking)
        {
            _watcher.Note(alarm);
        }
        else if (alarm is not null && alarm != _alarm)
        {
            _watcher.Warn(alarm);
        }
        else if (alarm is null && _alarm is not null)
        {
            _watcher.Note("The EEG fits the model, and selections go on.");
        }

        _alarm = alarm;
    }

    /// <summary>Call it only between two trials.</summary>
    public void Save()
    {
        _nextSaveSeconds = _rig.NowSeconds + ModelKeeper.IntervalSeconds;
        Keeper?.Save(Current);
    }

    /// <summary>Waits until the shadow has caught up and all that was learnt is on the disk, and journals those models.</summary>
    public void Finish()
    {
        Shadow?.Dispose();
        Keeper?.Dispose();
        foreach (string id in Keeper?.Ids ?? [])
        {
            _rig.Write(new JournalEntry.Learnt(id));
        }
    }

    /// <summary>Has the model of an order loaded, which <see cref="AcceptLoaded"/> then puts to use.</summary>
    public void Take(Order order)
    {
        if (Loader is null)
        {
            order.Reply("This run keeps the model that it started with.");
        }

        Loader?.Add(order);
    }

    /// <summary>Call it only between two selections.</summary>
    public void AcceptLoaded()
    {
        while (Loader?.Take() is { } delivery)
        {
            Accept(delivery);
        }
    }

    /// <summary>Adds the models' part to a status.</summary>
    public SpellingStatus Describe(int selections, ModelScore? score) =>
        new(selections, score?.Accuracy, score?.ItrBitsPerMin, Current.Name, CanSwapBack, Agreement)
        {
            Alarm = IsChecking ? null : Current.Prepared.Alarm,
            Diagnosis = Diagnosis?.Advice ?? (IsChecking ? Current.Prepared.Alarm : null),
            ModelId = Current.Id,
        };

    /// <summary>Call it only between two selections.</summary>
    public void Accept(Delivery delivery)
    {
        switch (delivery)
        {
            case { Refusal: { } why }:
                _watcher.Warn($"The new model was refused, and {Current.Name} goes on. {why}");
                delivery.Reply(why);
                return;
            case { Kind: OrderKind.Shadow }:
                Shadow?.Close();
                Shadow = new Shadow(delivery.Model!);
                break;
            case { Model: var model } when (model ?? _previous) is { } next:
                SwapTo(next);
                break;
            default:
                delivery.Reply("No model has been swapped out, so there is none to go back to.");
                return;
        }

        delivery.Reply(null);
    }

    public void SwapTo(LoadedModel next)
    {
        Save();
        next.Use = next == _previous ? next.Use : Swaps + 1;
        _previous = Current;
        Current = next;
        if (Shadow?.Model.Id == next.Id)
        {
            Shadow.Close();
        }

        Shadow?.Restart();
        Swaps++;
        Journal(next);
        _watcher.Note($"Now decoding with {next.Name} ({next.Id}), in place of {_previous.Name} ({_previous.Id}).");
        _watcher.Warn(next.Cautions);
    }

    private void TellAll(Action<LoadedModel> tell)
    {
        tell(Current);
        Shadow?.Tell(tell);
        if (_previous is not null)
        {
            tell(_previous);
        }
    }

    // A model's advice may hold a figure that moves, so only another cause is news.
    private void AnnounceDiagnosis(Diagnosis? equipmentFault)
    {
        bool isOtherFault = equipmentFault != _equipmentFault;
        _equipmentFault = equipmentFault;
        if (Diagnosis is { } diagnosis && (isOtherFault || diagnosis.Trouble != _trouble))
        {
            _watcher.Note(diagnosis.Advice);
        }

        _trouble = Diagnosis?.Trouble;
    }

    private void Journal(LoadedModel model)
    {
        _runThread.Assert();
        if (_stored.Add(model.Id))
        {
            _rig.WriteJournal(model.JournalJson);
        }

        _rig.Write(new JournalEntry.Swap(model.Id, model.Name, _previous?.Id));
    }
}
