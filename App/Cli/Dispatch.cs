using System.Text.Json;
using PhaseBci.Live.Control;

namespace PhaseBci.App.Cli;

/// <summary>What a supervised command tells the console: one JSON line on standard output, with one of these set.</summary>
internal sealed record Dispatch
{
    public RunStatus? Status { get; init; }

    /// <summary>The share of long work that is done.</summary>
    public double? Progress { get; init; }

    /// <summary>What <c>--json</c> would print. It is the last line.</summary>
    public JsonElement? Result { get; init; }
}
