using PhaseBci.App.Storage;

namespace PhaseBci.App.Cli;

/// <summary>What a command takes from the process around it, so that a test can run one without a process.</summary>
internal sealed record Host(
    TextReader In, TextWriter Out, TextWriter Error, UserFolders Folders, string LogPath, CancellationToken Stop)
{
    public Action LowerPriority { get; init; } = () => { };
}
