using System.Diagnostics;

namespace PhaseBci.Core.Threading;

/// <summary>Holds, in debug builds, that only the first thread to use something ever does.</summary>
[Experimental("PHASEBCI")]
public sealed class ThreadOwner(string owned)
{
    private Thread? _owner;

    [Conditional("DEBUG")]
    public void Assert()
    {
        if ((_owner ??= Thread.CurrentThread) != Thread.CurrentThread)
        {
            throw new InvalidOperationException(
                $"{owned} belongs to the thread '{_owner.Name}', and was used by '{Thread.CurrentThread.Name}'.");
        }
    }
}
