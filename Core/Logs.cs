using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;

namespace PhaseBci.Core;

/// <summary>Where the libraries log.</summary>
public static partial class Logs
{
    /// <summary>Gets what they have to say; until a program sets it, nothing is logged.</summary>
    public static ILogger Logger { get; set; } = NullLogger.Instance;

    [Experimental("PHASEBCI")]
    public static void Note(string sentence) => Write(Logger, LogLevel.Information, null, sentence);

    [Experimental("PHASEBCI")]
    public static void Warning(Exception problem, string sentence) => Write(Logger, LogLevel.Warning, problem, sentence);

    [LoggerMessage("{Sentence}")]
    private static partial void Write(ILogger logger, LogLevel level, Exception? problem, string sentence);
}
