using System.Diagnostics;
using Xunit;

namespace PhaseBci.Support;

/// <summary>Runs the scripts in tests/Peers, which check the product against programs that others wrote.</summary>
internal static class Python
{
    public static readonly string Interpreter = Environment.GetEnvironmentVariable("PHASEBCI_PYTHON") ?? "/usr/bin/python3";

    /// <summary>What the script prints; skips the test where Python or one of the modules (a,b) is missing.</summary>
    public static string Run(string script, string modules, params string[] arguments) =>
        RunWith("PHASEBCI_PYTHON", script, modules, arguments);

    /// <summary>The same with the Python that this variable names, if it is set.</summary>
    public static string RunWith(string variable, string script, string modules, params string[] arguments)
    {
        ProcessResult result = Attempt(variable, script, modules, arguments);
        Assert.True(result.Status == 0, result.Error);
        return result.Output;
    }

    /// <summary>The same for a script that may fail.</summary>
    public static ProcessResult Attempt(string variable, string script, string modules, params string[] arguments)
    {
        const string Probe =
            "import importlib.util, sys; sys.exit(None in map(importlib.util.find_spec, sys.argv[1].split(',')))";
        string python = Environment.GetEnvironmentVariable(variable) ?? Interpreter;
        Assert.SkipUnless(
            File.Exists(python) && ChildProcess.Run(new ProcessStartInfo(python, ["-c", Probe, modules])).Status == 0,
            $"Needs Python with {modules}. Install it, and set {variable} if that is not {python}.");
        return ChildProcess.Run(new ProcessStartInfo(python, [Repository.PathOf($"tests/Peers/{script}"), .. arguments]));
    }
}
