using PhaseBci.Acquisition.Live;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Live;
using PhaseBci.Live.Control;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;

namespace PhaseBci.Live.Selecting;

/// <summary>Decodes a trial at each marker of another program, which shows the stimuli.</summary>
[Experimental("PHASEBCI")]
public sealed class ListeningSession(IRig rig, SignalFeed feed, MarkerListener markers, ModelStore models, IRunWatcher watcher)
{
    /// <summary>After so long without a signal, the other side is taken to have finished.</summary>
    public const double PatienceSeconds = 30;

    private const int MostStrangersNamed = 5;

    private readonly List<Selection> _selections = [];
    private readonly HashSet<string> _strangers = [];

    public event Action<Selection>? Selected;

    public IReadOnlyList<Selection> Run(int mostTrials, CancellationToken stop)
    {
        double lastHeardSeconds = rig.NowSeconds;
        while (!stop.IsCancellationRequested && _selections.Count < mostTrials
            && rig.NowSeconds - lastHeardSeconds < PatienceSeconds)
        {
            TakeMarkers();
            feed.Pump();
            while (_selections.Count < mostTrials && feed.Decoder.TryTake(out Decision decision))
            {
                Accept(decision.Selection);
            }

            lastHeardSeconds = rig.SignalIsLost ? lastHeardSeconds : rig.NowSeconds;
        }

        watcher.Warn(markers.Warnings);
        return _selections;
    }

    private void TakeMarkers()
    {
        while (markers.TryReadFrame(out Frame frame))
        {
            feed.Decoder.Add(frame);
        }

        // Without a signal markers wait in the listener, whose memory is bounded.
        while (!rig.SignalIsLost && markers.TryReadMarker(out Marker marker))
        {
            if (models.Current.Model.Paradigm.GazeOf(marker.Text) is not null)
            {
                feed.Decoder.Begin(models.Current.Prepared, marker.Seconds);
            }
            else if (_selections.Count + feed.Decoder.OpenTrials == 0 && _strangers.Count < MostStrangersNamed
                && _strangers.Add(marker.Text))
            {
                watcher.Note($"The marker '{marker.Text}' starts no trial of the model's paradigm, whose first target has "
                    + $"'{models.Current.Model.Paradigm.Targets[0].Marker}'.");
            }
        }
    }

    private void Accept(Selection selection)
    {
        _selections.Add(selection);
        SelectionReport.Announce(rig, selection, models.Current.Model.Paradigm);
        rig.Write(models.Current.Decided(selection, prior: [], cue: null));
        Selected?.Invoke(selection);
    }
}
