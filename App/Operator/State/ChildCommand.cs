using System.Diagnostics;
using System.Text.Json;
using PhaseBci.App.Cli;
using PhaseBci.Live.Control;
using Serilog;

namespace PhaseBci.App.Operator.State;

/// <summary>A command that the console runs in a process of its own, where the console's work cannot cost it a frame.</summary>
internal sealed class ChildCommand : IDisposable
{
    private readonly Process _process;

    public ChildCommand(Launcher launcher, string verb, IEnumerable<string> arguments)
    {
        _process = Process.Start(launcher.Command([verb, "--supervised", .. arguments]))!;
        ProcessId = _process.Id;
    }

    public int ProcessId { get; }

    public void Send(Order order) => Tell(input => input.WriteLine(JsonSerializer.Serialize(order, Json.OneLine)));

    /// <summary>Follows the command to its end. The callbacks come on the caller's synchronisation context.</summary>
    /// <exception cref="RunFailedException">It refused, failed or was killed.</exception>
    public async Task<T> Result<T>(Action<Dispatch> dispatched, Action<string> noted)
    {
        Task<string> lastNote = ReadNotes(noted);
        JsonElement? result = null;
        while (await _process.StandardOutput.ReadLineAsync() is { } line)
        {
            if (Parse(line) is { } dispatch)
            {
                result = dispatch.Result ?? result;
                dispatched(dispatch);
            }
        }

        await _process.WaitForExitAsync();
        string why = await lastNote;
        return (result, _process.ExitCode) switch
        {
            ({ } answer, _) => answer.Deserialize<T>(Json.OneLine)!,
            (_, ExitStatus.Failed or ExitStatus.BadInput) when why.Length > 0 => throw new RunFailedException(why),
            (_, var status) => throw new RunFailedException(
                $"The run ended unexpectedly, with status {Wording.Figure(status, "0")}. "
                + "What it had recorded is under Review; start it again to go on."),
        };
    }

    public Task Stop()
    {
        Dispose();
        return _process.WaitForExitAsync();
    }

    /// <summary>Closes the pipe, on which the command stops and closes its files.</summary>
    public void Dispose() => Tell(input => input.Close());

    // A native library may print to the same pipe, and a killed child leaves half a line.
    private static Dispatch? Parse(string line)
    {
        try
        {
            return JsonSerializer.Deserialize<Dispatch>(line, Json.OneLine);
        }
        catch (JsonException)
        {
            Log.Warning("A child wrote {Line}", line);
            return null;
        }
    }

    private async Task<string> ReadNotes(Action<string> noted)
    {
        string last = "";
        while (await _process.StandardError.ReadLineAsync() is { } line)
        {
            noted(last = line);
        }

        return last;
    }

    private void Tell(Action<StreamWriter> write)
    {
        try
        {
            write(_process.StandardInput);
        }
        catch (Exception gone) when (gone is IOException or ObjectDisposedException)
        {
            Log.Debug(gone, "The child had ended already");
        }
    }
}
