using System.Threading.Channels;

namespace PhaseBci.Live.Spelling.Output;

/// <summary>Hands texts to slow work on another thread. Only the newest waits, so that none pile up.</summary>
internal sealed class Newest : IDisposable
{
    private readonly Channel<string> _waiting =
        Channel.CreateBounded<string>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropOldest });

    private readonly Task _working;

    public Newest(Func<string, Task> work) => _working = Task.Run(async () =>
    {
        await foreach (string text in _waiting.Reader.ReadAllAsync())
        {
            await work(text);
        }
    });

    public void Offer(string text) => _waiting.Writer.TryWrite(text);

    /// <summary>Waits until the last has been worked on.</summary>
    public void Dispose()
    {
        _waiting.Writer.TryComplete();
        _working.GetAwaiter().GetResult();
    }
}
