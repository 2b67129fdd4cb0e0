using System.Collections.Concurrent;
using System.Numerics.Tensors;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Threading;
using PhaseBci.Decoding.Live;
using PhaseBci.Live.Control;

namespace PhaseBci.Live.Models;

/// <summary>
/// A second model that is given the same trials and told the same things, on a thread of its own, so that it cannot delay a
/// selection.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class Shadow : IDisposable
{
    // Some minutes of samples and frames.
    private const int MostBacklog = 1 << 16;

    private readonly BlockingCollection<Action> _work = new(MostBacklog);
    private readonly List<(Selection Made, int? Truth)> _awaited = [];
    private readonly List<Selection> _decided = [];
    private readonly OnlineDecoder _decoder;
    private readonly Thread _thread;
    private volatile ShadowStatus _status;

    public Shadow(LoadedModel model)
    {
        Model = model;
        _status = new ShadowStatus(model.Name);
        _decoder = new OnlineDecoder(model.Signal);
        _thread = BackgroundThread.Start("Shadow", () =>
        {
            foreach (Action step in _work.GetConsumingEnumerable())
            {
                step();
                CompareDecided();
            }
        });
    }

    public LoadedModel Model { get; }

    /// <summary>It counts only the selections that the shadow has come to.</summary>
    public ShadowStatus Status => _status;

    public bool IsClosed => _work.IsAddingCompleted;

    public void Add(Frame frame) => Queue(() => _decoder.Add(frame));

    public void Add(SampleBlock block)
    {
        var copy = new SampleBlock(block.Channels, block.Count) { Count = block.Count };
        block.Seconds.CopyTo(copy.Seconds);
        block.Values.CopyTo(copy.Values);
        Queue(() => _decoder.Add(copy));
    }

    /// <summary>Tells its model something, on its own thread.</summary>
    public void Tell(Action<LoadedModel> tell) => Queue(() => tell(Model));

    public void Begin(Action<OnlineDecoder, PreparedModel> begin) => Queue(() =>
    {
        if (_decoder.OpenTrials == 0)
        {
            Model.ApplyPendingChanges();
        }

        begin(_decoder, Model.Prepared);
    });

    /// <summary>Compares the run's selection with its own, whenever it has come to that.</summary>
    /// <param name="made">What the model in use decided.</param>
    /// <param name="truth">The target that the person looked at, where that is known.</param>
    public void Compare(Selection made, int? truth) => Queue(() => _awaited.Add((made, truth)));

    /// <summary>The trial is over for the person, so a slower shadow must answer with its favourite so far.</summary>
    public void EndTrial() => Queue(() =>
    {
        ReadOnlySpan<double> evidence = Model.Prepared.Evidence;
        int leader = TensorPrimitives.IndexOfMax(evidence);
        int? favourite = leader >= 0 && evidence[leader] > 0 ? leader : null;
        _awaited.ForEach(trial => Count(trial.Made with { Target = favourite }, trial.Made, trial.Truth, isHurried: true));
        DropTrials();
    });

    /// <summary>Counts afresh, since another model is in use.</summary>
    public void Restart() => Queue(() =>
    {
        DropTrials();
        _status = new ShadowStatus(Model.Name) { SinceSwap = true };
    });

    /// <summary>It takes no more work, and its thread ends when it has caught up.</summary>
    public void Close() => _work.CompleteAdding();

    /// <summary>Waits until it has.</summary>
    public void Dispose()
    {
        Close();
        _thread.Join();
    }

    private void DropTrials()
    {
        _awaited.Clear();
        _decided.Clear();
        _decoder.Cancel();
    }

    // Trials that overlap can end in either order, so a decision is kept until the run's own has come.
    private void CompareDecided()
    {
        while (_decoder.TryTake(out Decision decision))
        {
            _decided.Add(decision.Selection);
        }

        for (int trial = _awaited.Count - 1; trial >= 0; trial--)
        {
            (Selection made, int? truth) = _awaited[trial];
            if (_decided.FindIndex(own => own.OnsetSeconds == made.OnsetSeconds) is >= 0 and int index)
            {
                Count(_decided[index], made, truth, isHurried: false);
                _decided.RemoveAt(index);
                _awaited.RemoveAt(trial);
            }
        }
    }

    private void Count(Selection own, Selection made, int? truth, bool isHurried)
    {
        ShadowStatus before = _status;
        (bool ownRight, bool madeRight) = (own.Target == truth, made.Target == truth);
        (double ownSeconds, double madeSeconds) = (own.SelectionSeconds, made.SelectionSeconds);
        _status = before with
        {
            Agreed = before.Agreed + (own.Target == made.Target ? 1 : 0),
            Compared = before.Compared + 1,
            Hurried = before.Hurried + (isHurried ? 1 : 0),
            Own = truth is null ? before.Own : before.Own.Add(ownRight, madeRight, ownSeconds, ownSeconds < madeSeconds),
            InUse = truth is null
                ? before.InUse
                : before.InUse.Add(madeRight, ownRight, madeSeconds, isHurried || madeSeconds < ownSeconds),
        };
    }

    private void Queue(Action step)
    {
        if (!IsClosed && !_work.TryAdd(step))
        {
            Logs.Note($"The shadow, {Model.Name}, cannot keep up, and is compared no further.");
            Close();
        }
    }
}
