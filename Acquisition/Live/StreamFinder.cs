using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Live;

/// <summary>Waits for the streams that a run needs. Where there is a choice, it is left to the user.</summary>
/// <param name="lsl">Where to look.</param>
public sealed class StreamFinder(ILsl lsl)
{
    private const int MostListed = 12;

    private static readonly TimeSpan Glance = TimeSpan.FromMilliseconds(200);
    private static readonly TimeSpan SecondLook = TimeSpan.FromMilliseconds(500);

    /// <summary>Streams that are never found, such as the run's own.</summary>
    [Experimental("PHASEBCI")]
    public IReadOnlyList<StreamInfo> Except { get; init; } = [];

    /// <summary>Whether a stream carries evenly sampled numbers and calls them EEG.</summary>
    public static bool IsEeg(StreamInfo stream) => stream.IsRegular() && stream.HasEegType();

    /// <summary>Whether a stream carries events, by its type or else its shape. A run's own data streams do not.</summary>
    public static bool IsMarkers(StreamInfo stream) => stream.CarriesMarkers();

    /// <summary>The one EEG stream in sight, else the only one that may be EEG; or the one named, whatever its type.</summary>
    /// <param name="name">Null, a name, or <c>name@host</c>; a source id or a uid may stand for the host.</param>
    /// <param name="wait">How long to wait for it, in real time.</param>
    /// <param name="cancellation">Ends the wait with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">There is none, or there are several.</exception>
    public StreamInfo FindEeg(string? name, TimeSpan wait, CancellationToken cancellation = default)
    {
        bool Wanted(StreamInfo stream) =>
            name is null ? stream.MayBeEeg() : stream.Format != ChannelFormat.String && NamesOf(stream).Contains(name)
                && (stream.IsRegular() || !stream.HasMarkerType());

        IReadOnlyList<StreamInfo> seen = WaitFor(Wanted, wait, cancellation);
        StreamInfo[] found = [.. seen.Where(Wanted).GroupBy(Likelihood).MaxBy(group => group.Key)?.AsEnumerable() ?? []];
        return found switch
        {
            [var only] => only,
            [] => throw Missing(
                name is null ? "EEG stream" : $"signal stream named \"{name}\"",
                seen,
                "Start the amplifier's LSL program, or name its stream with --stream",
                cancellation),
            _ => throw new InputException(
                "Several streams could be the EEG: "
                + $"{List(found, stream => $"{stream} (--stream \"{UniqueName(stream, found)}\")")}. Choose one."),
        };
    }

    /// <summary>Waits for a marker stream, and gives all of them, with any stream of shown frames.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public IReadOnlyList<StreamInfo> FindMarkers(TimeSpan wait, CancellationToken cancellation = default)
    {
        IReadOnlyList<StreamInfo> seen = WaitFor(IsMarkers, wait, cancellation);
        return MarkersAmong(seen) is [_, ..] found ? found : throw Missing(
            "marker stream",
            seen,
            "Name the EEG's trigger column, as in --rename 9=Trigger, or start the program that shows the stimuli",
            cancellation);
    }

    /// <summary>What <see cref="FindMarkers"/> gives, without a wait; none is no fault.</summary>
    [Experimental("PHASEBCI")]
    public IReadOnlyList<StreamInfo> MarkersInSight(CancellationToken cancellation) =>
        MarkersAmong(WaitFor(IsMarkers, TimeSpan.Zero, cancellation));

    /// <summary>A sentence on the streams that answer only over IPv6; null if there are none, or they can be read.</summary>
    [Experimental("PHASEBCI")]
    public string? ExplainIpv6(CancellationToken cancellation) =>
        (lsl as ManagedLsl)?.ResolveIpv6Only(cancellation) is [_, ..] streams
            ? $"Only IPv6 reaches {List(streams, stream => $"{stream}")}, and for that liblsl is needed: install it, and add "
                + "--liblsl."
            : null;

    private static StreamInfo[] MarkersAmong(IReadOnlyList<StreamInfo> seen)
    {
        StreamInfo[] frames = [.. seen.Where(stream => stream.IsLike(RunStreams.Frames))];
        if (frames.Length > 1)
        {
            throw new InputException(
                $"Several runs publish their frames: {List(frames, stream => $"{stream}")}. Close all but one.");
        }

        return seen.Any(IsMarkers) ? [.. frames, .. seen.Where(IsMarkers)] : [];
    }

    // One device often gives its name to all its streams.
    private static (bool, bool, bool) Likelihood(StreamInfo stream) =>
        (stream.HasEegType(), stream.IsRegular(), stream.MayBeEeg());

    private static string[] NamesOf(StreamInfo stream) =>
        [stream.Name, .. new[] { stream.Host, stream.SourceId, stream.Uid }.Except([""]).Select(it => $"{stream.Name}@{it}")];

    private static string UniqueName(StreamInfo stream, StreamInfo[] rivals) =>
        NamesOf(stream).FirstOrDefault(name => rivals.Count(rival => NamesOf(rival).Contains(name)) == 1, stream.Name);

    private static string List(IReadOnlyList<StreamInfo> streams, Func<StreamInfo, string> describe) =>
        string.Join(", ", streams.Take(MostListed).Select(describe)) + (streams.Count > MostListed ? " and more" : "");

    private InputException Missing(string what, IReadOnlyList<StreamInfo> seen, string advice, CancellationToken stop) => new(
        $"No {what} was found{(seen.Count == 0 ? "" : $"; in sight: {List(seen, stream => $"{stream} ({stream.Type})")}")}. "
        + (ExplainIpv6(stop) ?? $"{advice}; if it runs on another computer, give --lan."));

    private StreamInfo[] Look(TimeSpan wait, CancellationToken cancellation) =>
        [.. lsl.Resolve(wait, cancellation).ExceptBy(Except.Select(stream => stream.Uid), stream => stream.Uid)];

    private IReadOnlyList<StreamInfo> WaitFor(Func<StreamInfo, bool> wanted, TimeSpan wait, CancellationToken cancellation)
    {
        var deadline = new Deadline(wait, cancellation);
        IReadOnlyList<StreamInfo> seen;
        do
        {
            seen = Look(deadline.Left < wait - SecondLook ? SecondLook : Glance, cancellation);
        }
        while (!seen.Any(wanted) && !deadline.HasPassed());

        // A twin may have been slower to answer than the first.
        return [.. seen.UnionBy(Look(SecondLook, cancellation), stream => stream.Uid)];
    }
}
