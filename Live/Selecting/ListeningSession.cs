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

    private readonly List<Selection> _selections = [];
    private int _streams;
    private int _warnings;
    private bool _hasMet;

    public event Action<Selection>? Selected;

    /// <summary>Told when another stream of markers or frames is being read, before any of its trials.</summary>
    public event Action? Joined;

    /// <exception cref="RunFailedException">No trial had its EEG.</exception>
    public IReadOnlyList<Selection> Run(int mostTrials, CancellationToken stop)
    {
        var cues = new TrialCues(rig, feed, markers, models.Current.Model.Paradigm, watcher, Begin);
        double lastHeardSeconds = rig.NowSeconds;
        bool attended = true;
        while (!stop.IsCancellationRequested && _selections.Count < mostTrials
            && rig.NowSeconds - lastHeardSeconds < PatienceSeconds)
        {
            TakeNews();
            cues.Take();
            feed.Pump();
            if (!_hasMet)
            {
                cues.CheckClocks();
            }

            while (_selections.Count < mostTrials && feed.Decoder.TryTake(out Decision decision))
            {
                _hasMet |= decision.Selection.Target is not null || decision.Selection.OnsetSeconds >= feed.StartSeconds;
                models.Announce(decision.Alarm);
                Accept(decision.Selection);
                attended = false;
            }

            if (!attended && feed.Decoder.OpenTrials == 0)
            {
                models.Attend(display: null);
                attended = true;
            }

            lastHeardSeconds = rig.SignalIsLost ? lastHeardSeconds : rig.NowSeconds;
        }

        feed.Decoder.Cancel();
        models.Save();
        TakeNews();
        return _hasMet ? _selections : throw new RunFailedException($"Nothing was selected: {cues.ExplainSilence()}");
    }

    private void Begin(double onsetSeconds) => feed.Decoder.Begin(models.Current.Prepared, onsetSeconds);

    private void TakeNews()
    {
        for (; _streams < markers.Streams.Count; _streams++)
        {
            Joined?.Invoke();
            watcher.Note($"Listening to {markers.Streams[_streams]}.");
        }

        for (; _warnings < markers.Warnings.Count; _warnings++)
        {
            watcher.Warn(markers.Warnings[_warnings]);
        }

        while (markers.TryReadFrame(out Frame frame))
        {
            feed.Decoder.Add(frame);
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
