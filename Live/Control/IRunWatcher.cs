namespace PhaseBci.Live.Control;

/// <summary>
/// Whoever follows a run from outside: a terminal, or the console. The run thread calls it, so it must be quick.
/// </summary>
[Experimental("PHASEBCI")]
public interface IRunWatcher
{
    bool WantsStatus { get; }

    Order? TakeOrder();

    void Report(RunStatus status);

    void Note(string sentence);

    void Warn(params IEnumerable<string> sentences);
}
