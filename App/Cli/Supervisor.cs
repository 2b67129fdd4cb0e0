using System.Collections.Concurrent;
using System.Text.Json;
using System.Threading.Channels;
using PhaseBci.Core.Threading;
using PhaseBci.Live.Control;
using Serilog;

namespace PhaseBci.App.Cli;

/// <summary>
/// The console as its child sees it, across the standard pipes. Both have threads of their own, so a console that stalls
/// holds up nothing, and one that goes away stops the command.
/// </summary>
internal sealed class Supervisor : IProgress<double>, IDisposable
{
    private readonly Channel<Dispatch> _outbox =
        Channel.CreateBounded<Dispatch>(new BoundedChannelOptions(64) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly ConcurrentQueue<Order> _orders = new();
    private readonly Task _sending;

    public Supervisor(TextReader input, TextWriter output, Action stop)
    {
        _sending = Task.Run(() => Send(output));
        Background.Start("Orders", () => Receive(input, stop));
    }

    public Order? TakeOrder() => _orders.TryDequeue(out Order? order) ? order : null;

    public void Report(double value) => _outbox.Writer.TryWrite(new Dispatch { Progress = value });

    public void Report(RunStatus status) => _outbox.Writer.TryWrite(new Dispatch { Status = status });

    public void Finish<T>(T result) =>
        _outbox.Writer.TryWrite(new Dispatch { Result = JsonSerializer.SerializeToElement(result, Json.OneLine) });

    public void Dispose()
    {
        _outbox.Writer.TryComplete();
        _sending.Wait();
    }

    private async Task Send(TextWriter output)
    {
        try
        {
            await foreach (Dispatch dispatch in _outbox.Reader.ReadAllAsync())
            {
                output.WriteLine(JsonSerializer.Serialize(dispatch, Json.OneLine));
            }
        }
        catch (IOException gone)
        {
            Log.Warning(gone, "The console has gone");
        }
    }

    private void Receive(TextReader input, Action stop)
    {
        try
        {
            while (input.ReadLine() is { } line
                && JsonSerializer.Deserialize<Order>(line, Json.OneLine) is { Kind: not OrderKind.Stop } order)
            {
                _orders.Enqueue(order);
            }
        }
        catch (Exception problem) when (problem is IOException or JsonException)
        {
            Log.Warning(problem, "The console cannot be understood");
        }

        stop();
    }
}
