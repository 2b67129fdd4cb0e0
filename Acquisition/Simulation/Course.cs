namespace PhaseBci.Acquisition.Simulation;

/// <summary>A value over a session. A change that starts during a creep takes over from where that has got to.</summary>
internal sealed class Course(double initial, IEnumerable<Change> changes)
{
    private readonly Change[] _changes = [.. changes.OrderBy(change => change.AtSeconds)];

    public double At(double seconds)
    {
        double value = initial;
        for (int at = 0; at < _changes.Length && _changes[at].AtSeconds <= seconds; at++)
        {
            Change change = _changes[at];
            double until = at + 1 < _changes.Length ? Math.Min(seconds, _changes[at + 1].AtSeconds) : seconds;
            double elapsed = until - change.AtSeconds;
            value = elapsed >= change.OverSeconds ? change.To : double.Lerp(value, change.To, elapsed / change.OverSeconds);
        }

        return value;
    }
}
