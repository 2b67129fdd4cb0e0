using System.Diagnostics;
using System.Runtime.InteropServices;

namespace PhaseBci.App.Cli;

internal static class Priority
{
    private const int BelowNormalNice = 10;

    /// <summary>Lets a live run have the processor before this process.</summary>
    public static void Lower()
    {
        using var own = Process.GetCurrentProcess();
        if (OperatingSystem.IsWindows())
        {
            own.PriorityClass = ProcessPriorityClass.BelowNormal;
            return;
        }

        // On Linux each thread has its own, which those that it starts inherit. A refusal means that it is lower already.
        foreach (int id in OperatingSystem.IsLinux() ? own.Threads.Cast<ProcessThread>().Select(thread => thread.Id) : [own.Id])
        {
            _ = SetPriority(0, id, BelowNormalNice);
        }
    }

    [DllImport("libc", EntryPoint = "setpriority")]
    private static extern int SetPriority(int which, int who, int nice);
}
