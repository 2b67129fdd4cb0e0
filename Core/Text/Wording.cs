using System.Globalization;

namespace PhaseBci.Core.Text;

/// <summary>Figures as people read them, the same in the terminal, the console and reports.</summary>
[Experimental("PHASEBCI")]
public static class Wording
{
    private const string Unknown = "unknown";

    public static string Percent(double? share) => Figure(share * 100, "0.0", " %");

    public static string Seconds(double? seconds) => Figure(seconds, "0.0#", " s");

    public static string Hertz(double? hertz) => Figure(hertz, "0.###", " Hz");

    public static string BitRate(double? bitsPerMinute) => Figure(bitsPerMinute, "0", " bit/min");

    public static string Date(DateTimeOffset moment) =>
        moment.ToLocalTime().ToString("yyyy-MM-dd HH:mm", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) =>
        FormattableString.Invariant($"{count} {noun}{(count == 1 ? "" : "s")}");

    public static string Figure(double? value, string format, string unit = "") =>
        value is { } known && double.IsFinite(known) ? known.ToString(format, CultureInfo.InvariantCulture) + unit : Unknown;
}
