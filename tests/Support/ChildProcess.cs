using System.Diagnostics;
using Xunit;

namespace PhaseBci.Support;

internal sealed record ProcessResult(int Status, string Output, string Error);

/// <summary>A program that a test started, and that does not outlive it.</summary>
internal sealed class ChildProcess : IDisposable
{
    private readonly Process _process;
    private readonly Task<string> _output;
    private readonly Task<string> _error;

    public ChildProcess(ProcessStartInfo start)
    {
        start.RedirectStandardInput = start.RedirectStandardOutput = start.RedirectStandardError = true;

        // What the tests preload for liblsl, a user's programs have not.
        start.Environment.Remove("LD_PRELOAD");
        _process = Process.Start(start)!;
        _output = _process.StandardOutput.ReadToEndAsync();
        _error = _process.StandardError.ReadToEndAsync();
    }

    public int Id => _process.Id;

    public bool HasExited => _process.HasExited;

    public StreamWriter Input => _process.StandardInput;

    public static ProcessResult Run(ProcessStartInfo start)
    {
        using var child = new ChildProcess(start);
        return child.Finish();
    }

    public ProcessResult Finish()
    {
        Assert.True(_process.WaitForExit(2 * Eventually.Limit), $"{_process.StartInfo.FileName} never ended.");
        return new ProcessResult(_process.ExitCode, _output.Result, _error.Result);
    }

    public void Kill()
    {
        _process.Kill(entireProcessTree: true);
        _process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        _process.Dispose();
    }
}
