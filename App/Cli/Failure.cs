using Serilog;

namespace PhaseBci.App.Cli;

/// <summary>Turns whatever went wrong into a sentence and an exit status. The stack trace goes only to the log.</summary>
internal static class Failure
{
    public static (string Sentence, int Status) Explain(Exception problem, string logPath)
    {
        Log.Error(problem, "The command failed");
        return Innermost(problem) switch
        {
            InputException bad => (bad.Message, ExitStatus.BadInput),
            RunFailedException failed => (failed.Message, ExitStatus.Failed),
            OperationCanceledException => ("Stopped before it was done.", ExitStatus.Failed),
            UnauthorizedAccessException or FileNotFoundException or DirectoryNotFoundException =>
                ($"{Innermost(problem).Message} Check the path and its permissions.", ExitStatus.BadInput),
            IOException disk => ($"{disk.Message.TrimEnd('.')}. Check the disk, and try again.", ExitStatus.Failed),
            var fault => ($"PhaseBci failed unexpectedly: {fault.Message.TrimEnd('.')}. Please report it, with {logPath}.",
                ExitStatus.Failed),
        };
    }

    private static Exception Innermost(Exception problem) =>
        problem is AggregateException many ? many.Flatten().InnerExceptions[0] : problem;
}
