namespace PhaseBci.Core;

/// <summary>The input was fine, but the run could not go on. The message says why, and what to do.</summary>
public sealed class RunFailedException(string message, Exception? cause = null) : Exception(message, cause);
