using System.Runtime.InteropServices;
using System.Text;
using Serilog;

namespace PhaseBci.App.Cli;

/// <summary>Starts this command afresh in the same process, with its id and its pipes. For Linux.</summary>
internal static class Restart
{
    private const string Preload = "LD_PRELOAD";

    /// <summary>Loads a library ahead of all others. It returns only if that cannot be done, or has been.</summary>
    public static void Preloading(string library)
    {
        string? before = Environment.GetEnvironmentVariable(Preload);
        if (!OperatingSystem.IsLinux() || before?.Contains(library, StringComparison.Ordinal) == true)
        {
            return;
        }

        Log.Information("Restarting with {Library}", library);
        string[] arguments = File.ReadAllText("/proc/self/cmdline").Split('\0')[..^1];
        _ = SetEnvironment(Bytes(Preload), Bytes($"{library} {before}".Trim()), overwrite: 1);
        _ = Execute(Bytes(Environment.ProcessPath!), [.. arguments.Select(Marshal.StringToCoTaskMemUTF8), 0]);
    }

    private static byte[] Bytes(string text) => Encoding.UTF8.GetBytes(text + '\0');

    [DllImport("libc", EntryPoint = "setenv")]
    private static extern int SetEnvironment(byte[] name, byte[] value, int overwrite);

    [DllImport("libc", EntryPoint = "execv")]
    private static extern int Execute(byte[] path, nint[] arguments);
}
