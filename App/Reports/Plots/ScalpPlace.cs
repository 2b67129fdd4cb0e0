using PhaseBci.Core.Signals;

namespace PhaseBci.App.Reports.Plots;

/// <summary>An electrode seen from above with the nose up, in units of the distance from the vertex to the equator.</summary>
internal readonly record struct ScalpPlace(double Right, double Down)
{
    /// <summary>Null if the label names no position.</summary>
    public static ScalpPlace? Of(string label)
    {
        if (ElectrodePlaces.Of(label) is not { } place)
        {
            return null;
        }

        // Azimuthal equidistant: the distance from the middle is the angle from the vertex.
        double distance = Math.Acos(Math.Clamp(place.Z, -1, 1)) / (Math.PI / 2);
        (double down, double right) = Math.SinCos(Math.Atan2(-place.Y, place.X));
        return new ScalpPlace(distance * right, distance * down);
    }
}
