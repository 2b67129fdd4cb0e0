namespace PhaseBci.Live.Selecting;

/// <summary>
/// Counts the cued looks with which a day starts. A model that no longer fits the cap could not be woken from a rest, and these
/// looks let it learn the response anew while the carer is still there.
/// </summary>
internal sealed class StartCheck
{
    // Someone who misses so many in a row is not looking.
    private const int MostMissesInARow = 10;
    private const int MostLooks = 24;

    // A model that half fits finds a look now and then.
    private const int FewestLooks = 4;

    private int _owed = FewestLooks;
    private int _missesInARow;
    private int _looks;

    public bool HasPassed => _owed == 0;

    public bool IsOver => HasPassed || _missesInARow == MostMissesInARow || _looks == MostLooks;

    /// <summary>Each look that is missed must be made up for, as a response that was learnt anew rests on few.</summary>
    public void Add(bool wasFound)
    {
        _looks++;
        (_owed, _missesInARow) = wasFound ? (_owed - 1, 0) : (_owed + 1, _missesInARow + 1);
    }
}
