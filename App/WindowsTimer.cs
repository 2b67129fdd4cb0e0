using System.Runtime.InteropServices;

namespace PhaseBci.App;

/// <summary>Windows ends waits on a tick of 15.6 ms, about a whole frame, in every process that has not asked for less.</summary>
internal static class WindowsTimer
{
    private const int PowerThrottling = 4;
    private const uint ExecutionSpeed = 1;
    private const uint IgnoreTimerResolution = 4;

    /// <summary>Asks for a tick of 1 ms until the process ends, as liblsl and SDL do. Does nothing on other systems.</summary>
    public static void Refine()
    {
        if (OperatingSystem.IsWindows())
        {
            try
            {
                // Windows 11 ignores the request, and slows the process, while none of its windows can be seen. The first call
                // is for older versions, which know only of the slowing.
                StopThrottling(ExecutionSpeed);
                StopThrottling(ExecutionSpeed | IgnoreTimerResolution);
                _ = BeginPeriod(1);
            }
            catch (DllNotFoundException)
            {
                // An edition without the multimedia timer keeps its coarse waits.
            }
        }
    }

    /// <summary>The state is its version, the mechanisms that it concerns, and those of them that are on.</summary>
    private static void StopThrottling(uint mechanisms) =>
        _ = SetProcessInformation(process: -1, PowerThrottling, [1, mechanisms, 0], 3 * sizeof(uint));

    [DllImport("kernel32.dll")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern int SetProcessInformation(nint process, int kind, uint[] state, uint bytes);

    [DllImport("winmm.dll", EntryPoint = "timeBeginPeriod")]
    [DefaultDllImportSearchPaths(DllImportSearchPath.System32)]
    private static extern uint BeginPeriod(uint milliseconds);
}
