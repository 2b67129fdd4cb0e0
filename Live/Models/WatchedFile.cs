using Microsoft.Win32.SafeHandles;

namespace PhaseBci.Live.Models;

/// <summary>Notices that a file was replaced by looking at it, which also works on network shares and through links.</summary>
[Experimental("PHASEBCI")]
public sealed class WatchedFile
{
    private (DateTime Written, long Length)? _known;
    private (DateTime Written, long Length)? _lastSeen;

    public WatchedFile(string path)
    {
        Path = path;
        _known = _lastSeen = Look();
    }

    public string Path { get; }

    /// <summary>True once for each change, when two looks in a row agree, so that a copy has time to finish.</summary>
    public bool WasReplaced()
    {
        (DateTime, long)? before = _lastSeen;
        _lastSeen = Look();
        if (_lastSeen is null || _lastSeen != before || _lastSeen == _known)
        {
            return false;
        }

        _known = _lastSeen;
        return true;
    }

    private (DateTime, long)? Look()
    {
        try
        {
            using SafeFileHandle file = File.OpenHandle(Path, share: FileShare.ReadWrite | FileShare.Delete);
            return (File.GetLastWriteTimeUtc(file), RandomAccess.GetLength(file));
        }
        catch (Exception away) when (away is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
