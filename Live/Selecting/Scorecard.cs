using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Live.Journal;

namespace PhaseBci.Live.Selecting;

/// <summary>The running figures of a spelling session. Each model has its own.</summary>
/// <param name="paradigm">Gives the number of targets.</param>
/// <param name="goal">The text to copy; null in free spelling.</param>
/// <param name="startText">What was on the screen as it began.</param>
[Experimental("PHASEBCI")]
public sealed class Scorecard(Paradigm paradigm, string? goal, string startText)
{
    private readonly List<RunSelection> _trials = [];
    private readonly List<Selection> _selections = [];
    private readonly Dictionary<string, int> _mistakes = [];
    private readonly Dictionary<string, int> _trialCounts = [];
    private readonly Dictionary<string, ModelScore?> _scores = [];

    public IReadOnlyList<Selection> Selections => _selections;

    /// <summary>How many trials have selected nothing since the last that did.</summary>
    public int EmptyTrialsInARow { get; private set; }

    public TypingRecord Record => new(goal, _trials) { StartText = startText };

    /// <summary>
    /// Null before that model's first trial, or in free spelling before its first selection. There nobody knows what was meant,
    /// so a selection counts as right unless it was taken back.
    /// </summary>
    public ModelScore? Of(string modelId) => _scores.GetValueOrDefault(modelId);

    /// <summary>How many trials that model has decided, with or without a selection.</summary>
    public int TrialsOf(string modelId) => _trialCounts.GetValueOrDefault(modelId);

    /// <param name="trial">The next one.</param>
    /// <param name="tookBack">Whether it shortened the text, which says that the selection before it was a mistake.</param>
    public void Add(RunSelection trial, bool tookBack)
    {
        RunSelection? mistake = goal is not null ? (trial.MissesCue || trial.Selection.Target is null ? trial : null)
            : tookBack ? _trials.FindLast(earlier => earlier.Selection.Target is not null)
            : null;
        EmptyTrialsInARow = trial.Selection.Target is null ? EmptyTrialsInARow + 1 : 0;
        _trials.Add(trial);
        _selections.Add(trial.Selection);
        _trialCounts[trial.Model] = TrialsOf(trial.Model) + 1;
        if (mistake is not null)
        {
            _mistakes[mistake.Model] = _mistakes.GetValueOrDefault(mistake.Model) + 1;
            Update(mistake.Model);
        }

        Update(trial.Model);
    }

    private void Update(string model)
    {
        List<RunSelection> trials = _trials.FindAll(trial => trial.Model == model);
        (int mistakes, int targets) = (_mistakes.GetValueOrDefault(model), paradigm.Targets.Count);
        _scores[model] =
            goal is null ? ModelScore.OfFreeSpelling(trials, mistakes, targets) : ModelScore.Of(trials, mistakes, targets);
    }
}
