namespace PhaseBci.Decoding.Learning;

/// <summary>
/// What the last trials taught, so that each can be taken back. One that is too old for that is taken out of the belief, which
/// bounds the memory and leaves no mistake that a correction cannot reach.
/// </summary>
internal sealed class Lessons
{
    public const int Most = 300;

    private readonly List<(double OnsetSeconds, Action Withdraw, bool IsGuess)> _kept = [];

    public void MakeRoom()
    {
        if (_kept.Count == Most)
        {
            Withdraw(_kept[0].OnsetSeconds);
        }
    }

    public void Add(double onsetSeconds, Action withdraw, bool isGuess = false) =>
        _kept.Add((onsetSeconds, withdraw, isGuess));

    /// <summary>Takes back what was learnt from trials that never became sure.</summary>
    public void WithdrawGuesses() => _kept.FindAll(lesson => lesson.IsGuess).ForEach(lesson => Withdraw(lesson.OnsetSeconds));

    public void Withdraw(double onsetSeconds)
    {
        if (_kept.FindLastIndex(lesson => lesson.OnsetSeconds == onsetSeconds) is >= 0 and int index)
        {
            _kept[index].Withdraw();
            _kept.RemoveAt(index);
        }
    }
}
