using PhaseBci.Acquisition.Lsl.Managed;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Lsl;

/// <summary>LSL's protocol 1.10 over IPv4, with no native library.</summary>
/// <param name="options">Its reach, session and clock.</param>
public sealed class ManagedLsl(LslOptions options) : ILsl
{
    private static readonly TimeSpan Ipv6Wait = TimeSpan.FromMilliseconds(500);

    private readonly Responder _responder = new(options);

    /// <inheritdoc />
    public IClock Clock => options.Clock;

    /// <inheritdoc />
    public IReadOnlyList<StreamInfo> Resolve(TimeSpan wait, CancellationToken cancellation = default) =>
        Resolver.Resolve(options, new Deadline(wait, cancellation));

    /// <inheritdoc />
    public IInlet OpenInlet(StreamInfo stream, CancellationToken cancellation = default) =>
        new ManagedInlet(stream, options, cancellation);

    /// <inheritdoc />
    public IOutlet OpenOutlet(StreamInfo stream, bool repeatsLatest = false) =>
        new ManagedOutlet(stream, repeatsLatest, options, _responder);

    /// <summary>The streams of the LAN that only liblsl can read.</summary>
    [Experimental("PHASEBCI")]
    public IReadOnlyList<StreamInfo> ResolveIpv6Only(CancellationToken cancellation) =>
        options.Lan ? Ipv6Search.Find(options.SessionId, new Deadline(Ipv6Wait, cancellation)) : [];
}
