using PhaseBci.Acquisition.Lsl.Native;
using PhaseBci.Core;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Lsl;

/// <summary>LSL through an installed liblsl, which on the LAN follows its own <c>lsl_api.cfg</c>, session included.</summary>
/// <remarks>
/// No setting keeps liblsl's discovery and outlets from listening on every interface. So without <see cref="LslOptions.Lan"/>
/// it only receives, from loopback, and the managed implementation does the rest.
/// </remarks>
public sealed class NativeLsl : ILsl
{
    /// <summary>liblsl asks its <c>KnownPeers</c> only half a second into a search.</summary>
    private const double ShortestSearchSeconds = 1;

    private readonly LslOptions _options;
    private readonly ManagedLsl _managed;
    private readonly Liblsl _library;

    /// <summary>Loads the library.</summary>
    /// <param name="options">Its reach, and a clock that runs at true speed.</param>
    /// <param name="path">Its file or framework; by default <c>PHASEBCI_LIBLSL</c>, else one in the usual places.</param>
    /// <exception cref="InputException">There is no usable liblsl.</exception>
    public NativeLsl(LslOptions options, string? path = null)
    {
        _options = options;
        _managed = new ManagedLsl(options);
        _library = LiblslLoader.Load(path);
    }

    [Experimental("PHASEBCI")]
    public unsafe Version Version => new(_library.Version() / 100, _library.Version() % 100);

    /// <inheritdoc />
    public IClock Clock => _options.Clock;

    /// <inheritdoc />
    public IReadOnlyList<StreamInfo> Resolve(TimeSpan wait, CancellationToken cancellation = default)
    {
        cancellation.ThrowIfCancellationRequested();
        return _options.Lan
            ? NativeHeader.Resolve(_library, Math.Max(wait.TotalSeconds, ShortestSearchSeconds))
            : _managed.Resolve(wait, cancellation);
    }

    /// <inheritdoc />
    public IInlet OpenInlet(StreamInfo stream, CancellationToken cancellation = default) =>
        new NativeInlet(_library, stream, _options, cancellation);

    /// <inheritdoc />
    /// <remarks>liblsl cannot greet a new consumer, so an outlet that repeats its latest sample is a managed one.</remarks>
    public IOutlet OpenOutlet(StreamInfo stream, bool repeatsLatest = false) =>
        _options.Lan && !repeatsLatest ? new NativeOutlet(_library, stream, Clock) : _managed.OpenOutlet(stream, repeatsLatest);
}
