using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using System.Threading.Channels;

namespace PhaseBci.Live.Spelling.Output;

/// <summary>Says texts aloud, one after another, without ever holding up the caller.</summary>
[Experimental("PHASEBCI")]
public sealed class Speech : IDisposable
{
    public const string NoneInstalled = "Nothing can be spoken, because no speech synthesiser is installed. Install espeak-ng.";

    private static readonly TimeSpan LongestUtterance = TimeSpan.FromMinutes(10);

    // Only the newest waits, so that asking again and again does not queue up minutes of speech.
    private readonly Channel<string> _waiting =
        Channel.CreateBounded<string>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly CancellationTokenSource _stop = new();
    private readonly Synthesiser? _synthesiser;
    private readonly Action<string> _warn;
    private readonly Task _speaking;

    /// <summary>Speaks through the system's synthesiser.</summary>
    /// <param name="warn">Told, on another thread, why a text was not spoken.</param>
    public Speech(Action<string> warn)
        : this(Synthesiser.Find(Environment.GetEnvironmentVariable("PATH")), warn)
    {
    }

    public Speech(Synthesiser? synthesiser, Action<string> warn)
    {
        _synthesiser = synthesiser;
        _warn = warn;
        _speaking = Task.Run(SayAll);
    }

    public void Say(string text) => _waiting.Writer.TryWrite(text);

    /// <summary>Falls silent at once.</summary>
    public void Dispose()
    {
        _waiting.Writer.TryComplete();
        _stop.Cancel();
        _speaking.GetAwaiter().GetResult();
    }

    /// <summary>
    /// espeak and say both take what stands in double square brackets for commands, as espeak does a control character.
    /// </summary>
    private static string WithoutCommands(string text) =>
        string.Concat(text.Select(letter => letter is '[' or ']' || char.IsControl(letter) ? ' ' : letter));

    private async Task SayAll()
    {
        await foreach (string text in _waiting.Reader.ReadAllAsync())
        {
            if (_synthesiser is null)
            {
                _warn(NoneInstalled);
            }
            else if (!_stop.IsCancellationRequested && await Run(_synthesiser, text) is { } cause)
            {
                _warn($"{_synthesiser.Program} could not speak ({cause.Trim().TrimEnd('.')}). Check it, and the sound output.");
            }
        }
    }

    /// <returns>What went wrong, if anything.</returns>
    private async Task<string?> Run(Synthesiser synthesiser, string text)
    {
        using var limit = CancellationTokenSource.CreateLinkedTokenSource(_stop.Token);
        limit.CancelAfter(LongestUtterance);
        using var process = new Process();
        process.StartInfo = new ProcessStartInfo(synthesiser.Program, synthesiser.Arguments)
        {
            // Its output must not get into ours, which may be JSON.
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            CreateNoWindow = true,
        };
        try
        {
            process.Start();
            process.BeginOutputReadLine();
            Task<string> errors = process.StandardError.ReadToEndAsync(limit.Token);
            await using (Stream input = process.StandardInput.BaseStream)
            {
                await input.WriteAsync(Encoding.UTF8.GetBytes(WithoutCommands(text) + "\n"), limit.Token);
            }

            await process.WaitForExitAsync(limit.Token);
            return process.ExitCode == 0 ? null : $"status {process.ExitCode} {(await errors).Split('\n')[0]}";
        }
        catch (Win32Exception problem)
        {
            return problem.Message;
        }
        catch (Exception problem) when (problem is IOException or OperationCanceledException)
        {
            process.Kill(entireProcessTree: true);
            return _stop.IsCancellationRequested
                ? null
                : problem is IOException ? "it did not read the text" : "it never finished";
        }
    }
}
