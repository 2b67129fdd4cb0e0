using System.Collections.Concurrent;
using System.Numerics.Tensors;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Threading;
using PhaseBci.Decoding.Live;
using PhaseBci.Live.Control;

namespace PhaseBci.Live.Models;

/// <summary>A second model that is given the same trials, on a thread of its own, so that it cannot delay a selection.</summary>
[Experimental("PHASEBCI")]
public sealed class Shadow : IDisposable
{
    // Some minutes of samples and frames.
    private const int MostBacklog = 1 << 16;

    private readonly BlockingCollection<Action> _work = new(MostBacklog);
    private readonly OnlineDecoder _decoder;
    private readonly Thread _thread;
    private volatile ShadowStatus _status;

    public Shadow(LoadedModel model)
    {
        Model = model;
        _status = new ShadowStatus(model.Name);
        _decoder = new OnlineDecoder(model.Signal);
        _thread = Background.Start("Shadow", () =>
        {
            foreach (Action step in _work.GetConsumingEnumerable())
            {
                step();
            }
        });
    }

    public LoadedModel Model { get; }

    /// <summary>It counts only the selections that the shadow has come to.</summary>
    public ShadowStatus Status => _status;

    public void Add(Frame frame) => Queue(() => _decoder.Add(frame));

    public void Add(SampleBlock block)
    {
        var copy = new SampleBlock(block.Channels, block.Count) { Count = block.Count };
        block.Seconds.CopyTo(copy.Seconds);
        block.Values.CopyTo(copy.Values);
        Queue(() => _decoder.Add(copy));
    }

    public void Begin(Action<OnlineDecoder, PreparedModel> begin) => Queue(() => begin(_decoder, Model.Prepared));

    /// <summary>The flicker ends with the run's selection, so a slower shadow must answer with its favourite so far.</summary>
    public void End(Selection? made) => Queue(() =>
    {
        bool decided = _decoder.TryTake(out Decision own);
        _decoder.Cancel();
        ReadOnlySpan<double> evidence = Model.Prepared.Evidence;
        int leader = TensorPrimitives.IndexOfMax(evidence);
        int? favourite = decided ? own.Selection.Target : leader >= 0 && evidence[leader] > 0 ? leader : null;
        _status = made is null ? _status : new ShadowStatus(
            Model.Name, _status.Agreed + (favourite == made.Value.Target ? 1 : 0), _status.Compared + 1,
            _status.Hurried + (decided ? 0 : 1));
    });

    /// <summary>It takes no more work, and its thread ends when it has caught up.</summary>
    public void Close() => _work.CompleteAdding();

    /// <summary>Waits until it has.</summary>
    public void Dispose()
    {
        Close();
        _thread.Join();
    }

    private void Queue(Action step)
    {
        if (!_work.IsAddingCompleted && !_work.TryAdd(step))
        {
            Logs.Note($"The shadow, {Model.Name}, cannot keep up, and is compared no further.");
            Close();
        }
    }
}
