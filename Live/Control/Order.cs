namespace PhaseBci.Live.Control;

[Experimental("PHASEBCI")]
public enum OrderKind
{
    Pause,
    Resume,
    Stop,

    /// <summary>Decode with the model at the path.</summary>
    Swap,

    /// <summary>Go back to the model before the last swap.</summary>
    SwapBack,

    /// <summary>Run the model at the path beside the one in use.</summary>
    Shadow,
}

/// <summary>What the console tells a command that it started: one JSON line on standard input.</summary>
[Experimental("PHASEBCI")]
public sealed record Order(OrderKind Kind, string? Path = null);
