using System.Text;
using PhaseBci.Acquisition.Formats;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Spelling.Output;

/// <summary>
/// Keeps what is typed as plain text: a line for each message that was cleared, and last the one on the screen. Every change is
/// written beside the file and then moved over it, so a crash leaves the old text or the new, never a mixture.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class TypedTextFile : IDisposable
{
    private readonly ManualResetEventSlim _tried = new();
    private readonly Action<string> _warn;
    private readonly Newest _latest;
    private readonly Func<string>? _findFreePath;
    private volatile string? _offered;
    private bool _isOurs;
    private volatile bool _isFailing;

    /// <param name="path">Where nothing is yet. The first change makes the file, so a refused run leaves none.</param>
    /// <param name="warn">Told, on another thread, when saving starts to fail. The next change tries again.</param>
    /// <exception cref="InputException">The file exists.</exception>
    public TypedTextFile(string path, Action<string> warn)
        : this(path, null, warn)
    {
        if (File.Exists(path))
        {
            Dispose();
            throw new InputException($"The typed text cannot be saved as {path}, which exists. Choose another place.");
        }
    }

    /// <summary>Asks for a path now, and again if another run makes that file before the first change does.</summary>
    public TypedTextFile(Func<string> findFreePath, Action<string> warn)
        : this(findFreePath(), findFreePath, warn)
    {
    }

    private TypedTextFile(string path, Func<string>? findFreePath, Action<string> warn)
    {
        (Path, _findFreePath, _warn) = (path, findFreePath, warn);
        _latest = new Newest(TryWrite);
    }

    public string Path { get; private set; }

    /// <summary>The longest that <see cref="SaveNow"/> waits.</summary>
    internal TimeSpan Patience { get; init; } = TimeSpan.FromMilliseconds(300);

    /// <summary>The text that was on the screen when a file was last saved, from which a new run can go on.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static string ReadUnfinished(string path) => Vocabulary.Read(path).Split('\n')[^1];

    /// <summary>Saves <see cref="Speller.Transcript"/>, and never waits for the disk.</summary>
    public void Save(string transcript) => _latest.Offer(transcript);

    /// <summary>Saves it and waits for the disk, but not for so long that a stalled one would stop the typing.</summary>
    public void SaveNow(string transcript)
    {
        if (transcript != _offered || _isFailing)
        {
            _offered = transcript;
            _tried.Reset();
            Save(transcript);
            _tried.Wait(Patience);
        }
    }

    /// <summary>Waits until the last change has been written.</summary>
    public void Dispose() => _latest.Dispose();

    private Task TryWrite(string text)
    {
        try
        {
            Write(Encoding.UTF8.GetBytes(text));
            _isFailing = false;
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            if (!_isFailing)
            {
                _warn($"The text cannot be saved in {Path} ({problem.Message.TrimEnd('.')}). Check the disk; typing goes on.");
            }

            _isFailing = true;
        }

        if (text == _offered)
        {
            _tried.Set();
        }

        return Task.CompletedTask;
    }

    private void Write(byte[] content)
    {
        try
        {
            Replacement.Write(Path, content, overwrite: _isOurs);
        }
        catch (IOException) when (!_isOurs && _findFreePath is not null && File.Exists(Path))
        {
            Path = _findFreePath();
            Replacement.Write(Path, content, overwrite: false);
        }

        _isOurs = true;
    }
}
