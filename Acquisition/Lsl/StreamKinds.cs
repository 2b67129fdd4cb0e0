using System.Text.RegularExpressions;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Lsl;

/// <summary>What a stream carries, as far as its header says. Programs are careless with both its type and its rate.</summary>
[Experimental("PHASEBCI")]
public static partial class StreamKinds
{
    public static bool HasEegType(this StreamInfo stream) => stream.Type.Equals("EEG", StringComparison.OrdinalIgnoreCase);

    public static bool HasMarkerType(this StreamInfo stream) => MarkerType().IsMatch(stream.Type);

    /// <summary>Whether it carries numbers at a rate that it declares.</summary>
    public static bool IsRegular(this StreamInfo stream) => stream.SampleRateHz > 0 && stream.Format != ChannelFormat.String;

    /// <summary>Whether it carries numbers and calls them EEG, or something as vague as OpenViBE's <c>signal</c>.</summary>
    public static bool MayBeEeg(this StreamInfo stream) =>
        stream.Format != ChannelFormat.String
        && new Channel("", Type: stream.Type).Role() == ChannelRole.Electrode
        && (SignalType().IsMatch(stream.Type) || (stream.Type.Length == 0 && stream.IsRegular()));

    /// <summary>Whether it carries events, and is not one of a run's own data streams.</summary>
    public static bool CarriesMarkers(this StreamInfo stream) =>
        (stream.HasMarkerType() || !(stream.IsRegular() || stream.MayBeEeg()))
        && !stream.Type.StartsWith("PhaseBci", StringComparison.Ordinal);

    [GeneratedRegex(@"^(MARKER|TRIGGER|EVENT|STIM|STIMULATION)S?\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MarkerType();

    [GeneratedRegex(@"EEG|EXG|SIGNAL|^(RAW|DATA)\z", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SignalType();
}
