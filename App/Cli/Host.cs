using PhaseBci.Acquisition.Lsl;
using PhaseBci.App.Storage;

namespace PhaseBci.App.Cli;

/// <summary>What a command takes from the process around it, so that a test can run one without a process.</summary>
internal sealed record Host(
    TextReader In, TextWriter Out, TextWriter Error, UserFolders Folders, string LogPath, CancellationToken Stop)
{
    public string LslSession { get; init; } = new LslOptions().SessionId;

    public Action LowerPriority { get; init; } = () => { };

    /// <summary>Starts the command afresh with a library loaded first, or returns if it cannot.</summary>
    public Action<string> RestartPreloading { get; init; } = _ => { };
}
