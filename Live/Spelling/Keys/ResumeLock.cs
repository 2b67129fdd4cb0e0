namespace PhaseBci.Live.Spelling.Keys;

/// <summary>
/// Keeps a pause from ending by itself. Someone who looks away still causes stray selections, so resuming takes several marked
/// keys in a row, never the same twice running, and any other selection starts the count again.
/// </summary>
internal sealed class ResumeLock(int targets)
{
    private const double OddsAgainstChance = 10_000;

    private readonly int _steps = Math.Max(3, (int)Math.Ceiling(Math.Log(OddsAgainstChance, targets)));
    private int _done;

    public int StepsLeft => _steps - _done;

    public int Target => _done % 2 == 0 ? 0 : targets - 1;

    public string Label => FormattableString.Invariant($"resume {_done + 1}/{_steps}");

    /// <summary>Whether this selection ends the pause.</summary>
    public bool Opens(int target)
    {
        _done = target == Target ? _done + 1 : 0;
        return _done == _steps;
    }
}
