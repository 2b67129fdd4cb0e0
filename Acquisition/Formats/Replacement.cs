using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Formats;

/// <summary>Writes a file beside its place and then moves it there, so a crash leaves the old content or the new.</summary>
[Experimental("PHASEBCI")]
public static class Replacement
{
    private const int Tries = 20;
    private const double PauseSeconds = 0.025;

    public static void Write(string path, ReadOnlySpan<byte> content, bool overwrite)
    {
        string draft = FormattableString.Invariant($"{path}.{Environment.ProcessId}.new");
        try
        {
            using (var file = new FileStream(draft, FileMode.Create))
            {
                file.Write(content);
                file.Flush(flushToDisk: true);
            }

            // Windows replaces no file that another program has open, as a virus scanner or our own console may for a moment.
            Insist(() => File.Move(draft, path, overwrite), OperatingSystem.IsWindows() ? Tries : 1, SystemClock.Instance);
        }
        catch when (File.Exists(draft))
        {
            NewFile.Discard(draft);
            throw;
        }
    }

    internal static void Insist(Action move, int tries, IClock clock)
    {
        while (true)
        {
            try
            {
                move();
                return;
            }
            catch (Exception busy) when (busy is IOException or UnauthorizedAccessException && --tries > 0)
            {
                clock.WaitUntil(clock.NowSeconds + PauseSeconds, CancellationToken.None);
            }
        }
    }
}
