using System.Text;
using System.Threading.Channels;
using PhaseBci.Live.Spelling.Prediction;

namespace PhaseBci.Live.Spelling.Output;

/// <summary>
/// Keeps what is typed as plain text: a line for each message that was cleared, and last the one on the screen. Every change is
/// written beside the file and then moved over it, so a crash leaves the old text or the new, never a mixture.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class TypedTextFile : IDisposable
{
    private readonly Channel<string> _latest =
        Channel.CreateBounded<string>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly Action<string> _warn;
    private readonly Task _writing;

    /// <param name="path">Where nothing is yet.</param>
    /// <param name="warn">Told, on another thread, when saving starts to fail. The next change tries again.</param>
    /// <exception cref="InputException">The file exists, or cannot be made.</exception>
    public TypedTextFile(string path, Action<string> warn)
    {
        Path = path;
        _warn = warn;
        try
        {
            new FileStream(path, FileMode.CreateNew).Dispose();
        }
        catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"The typed text cannot be saved as {path} ({problem.Message.TrimEnd('.')}). Choose another place.", problem);
        }

        _writing = Task.Run(WriteAll);
    }

    public string Path { get; }

    /// <summary>The text that was on the screen when a file was last saved, from which a new run can go on.</summary>
    /// <exception cref="InputException">The file cannot be read.</exception>
    public static string ReadUnfinished(string path) => Vocabulary.Read(path).Split('\n')[^1];

    /// <summary>Saves <see cref="Speller.Transcript"/>, and never waits for the disk.</summary>
    public void Save(string transcript) => _latest.Writer.TryWrite(transcript);

    /// <summary>Waits until the last change has been written.</summary>
    public void Dispose()
    {
        _latest.Writer.TryComplete();
        _writing.GetAwaiter().GetResult();
    }

    private async Task WriteAll()
    {
        bool failing = false;
        await foreach (string text in _latest.Reader.ReadAllAsync())
        {
            try
            {
                Write(text);
                failing = false;
            }
            catch (Exception problem) when (problem is IOException or UnauthorizedAccessException)
            {
                if (!failing)
                {
                    _warn(
                        $"The text cannot be saved in {Path} ({problem.Message.TrimEnd('.')}). Check the disk; typing goes on.");
                }

                failing = true;
            }
        }
    }

    private void Write(string text)
    {
        string beside = Path + ".new";
        using (var file = new FileStream(beside, FileMode.Create))
        {
            file.Write(Encoding.UTF8.GetBytes(text));
            file.Flush(flushToDisk: true);
        }

        File.Move(beside, Path, overwrite: true);
    }
}
