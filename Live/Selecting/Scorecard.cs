using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.Live.Selecting;

/// <summary>The running figures of a spelling run.</summary>
[Experimental("PHASEBCI")]
public sealed class Scorecard(Paradigm paradigm)
{
    private readonly List<Selection> _selections = [];
    private int _mistakes;
    private double _seconds;

    public IReadOnlyList<Selection> Selections => _selections;

    /// <summary>In free spelling nobody knows what was meant, so a selection counts as right unless it was taken back.</summary>
    public double? Accuracy => _selections.Count == 0 ? null : Math.Max(0, 1 - ((double)_mistakes / _selections.Count));

    /// <summary>Counts the real pause between trials, where an offline figure assumes half a second.</summary>
    public double? ItrBitsPerMin => Accuracy is { } accuracy
        ? Performance.BitsPerMinute(
            paradigm.Targets.Count, accuracy, (_seconds / _selections.Count) - Performance.GazeShiftSeconds)
        : null;

    public void Add(Selection selection, bool isMistake)
    {
        _selections.Add(selection);
        _mistakes += isMistake ? 1 : 0;
        _seconds += selection.SelectionSeconds + paradigm.Trial.CueSeconds + paradigm.Trial.FeedbackSeconds;
    }
}
