using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace PhaseBci.Core.Signals;

/// <summary>Where the positions of the 10-5 system lie on a unit sphere: x to the right, y to the nose and z up.</summary>
[Experimental("PHASEBCI")]
public static partial class ElectrodePlaces
{
    // From the nasion to the inion, in steps of 5 %.
    private static readonly string[] Rows =
    [
        "N", "NFP", "FP", "AFP", "AF", "AFF", "F", "FFC", "FC", "FCC", "C",
        "CCP", "CP", "CPP", "P", "PPO", "PO", "POO", "O", "OI", "I",
    ];

    // On a sphere, a row runs from the midline to the ring through Fpz, T7 and Oz, which its numbers 7 and 8 lie on.
    public static Vector3? Of(string label)
    {
        Match name = Name().Match(ChannelLabels.Key(label));
        int row = Array.IndexOf(Rows, name.Groups["row"].Value.Replace('T', 'C'));
        if (row < 0)
        {
            return null;
        }

        int number = int.TryParse(name.Groups["number"].Value, CultureInfo.InvariantCulture, out int parsed) ? parsed : 0;
        float side = number % 2 == 1 ? -1 : 1;
        float steps = ((number + 1) / 2) - (name.Groups["half"].Success ? 0.5f : 0);
        (float front, float up) = float.SinCosPi((10 - row) / 16f);
        if (Math.Abs(10 - row) >= 8)
        {
            (float sin, float cos) = float.SinCosPi(steps / 10);
            return new Vector3(side * sin * Math.Abs(front), cos * front, up);
        }

        (float forward, float outward) = float.SinCosPi((10 - row) / 20f);
        (float across, float along) = float.SinCosPi(steps / 8);
        return Vector3.Normalize(new(side * outward * across, float.Lerp(forward, front, along), up * along));
    }

    [GeneratedRegex("^(?<row>[A-Z]+?)(Z|(?<number>[1-9]|10)(?<half>H)?)$")]
    private static partial Regex Name();
}
