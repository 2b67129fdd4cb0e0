using System.Xml.Linq;
using PhaseBci.App.Reports.Plots;

namespace PhaseBci.App.Reports.Sections;

/// <summary>Where on the head the response was clearest, seen from above with the nose up.</summary>
internal static class ScalpSection
{
    private const string Heading = "Scalp map";
    private const string Outline = "#9aa5b4";
    private const double Middle = 200;
    private const double Equator = 150;

    public static Section Of(Responses responses) =>
        Of(responses.Set.Channels, responses.ClarityDecibels, "Power at the target's frequency over that beside it");

    public static Section Of(IReadOnlyList<string> channels, IReadOnlyList<double> decibels, string meaning)
    {
        double top = Math.Max(decibels.Max(), 1);
        double size = channels.Count > 32 ? 10 : 15;
        XElement[] electrodes = [.. channels.SelectMany((name, channel) => Electrode(name, decibels[channel], top, size))];
        if (electrodes.Length == 0)
        {
            return new Section(Heading, "The channels' labels name no positions. Give them with --rename to get a map.");
        }

        XElement nose = Svg.Curve([(185, 31), (200, 12), (215, 31)], Outline, "Nose");
        return new Section(Heading, $"{meaning}: white is 0 dB, and blue {Decibels(top)}.")
        {
            Pictures = [Svg.Picture(Heading, 410, nose, Svg.Circle(Middle, Middle, 170, "none", Outline), electrodes)],
        };
    }

    private static string Decibels(double value) => Wording.Figure(value, "0.0", " dB");

    private static IEnumerable<XElement> Electrode(string name, double decibels, double top, double size)
    {
        if (ScalpPlace.Of(name) is not { } place)
        {
            return [];
        }

        double x = Middle + (Equator * place.Right);
        double y = Middle + (Equator * place.Down);
        double share = decibels / top;
        return
        [
            Svg.Circle(x, y, size, Svg.Shade(share), Outline, $"{name}: {Decibels(decibels)}"),
            Svg.Text(x, y, name, size: 0.68 * size, fill: Svg.InkOn(share)),
        ];
    }
}
