using System.Numerics;
using System.Runtime.InteropServices;

namespace PhaseBci.Acquisition.Simulation.Physiology;

/// <summary>
/// The electrodes on the back of the head, laid flat: Oz is the origin, x points right and y up, and the unit is a tenth of the
/// way from nasion to inion.
/// </summary>
internal sealed class Scalp
{
    // A cap that is put on anew sits about a centimetre out, and each electrode a few millimetres more.
    private const float CapShift = 0.3f;
    private const double ElectrodeShift = 0.1;

    private static readonly (string Label, float X, float Y)[] Named =
    [
        ("Oz", 0, 0), ("O1", -0.8f, 0.05f), ("O2", 0.8f, 0.05f), ("POz", 0, 1), ("PO3", -0.95f, 0.95f), ("PO4", 0.95f, 0.95f),
        ("PO7", -1.6f, 0.4f), ("PO8", 1.6f, 0.4f), ("Pz", 0, 2), ("Iz", 0, -1), ("I1", -0.8f, -0.95f), ("I2", 0.8f, -0.95f),
        ("PO9", -1.6f, -0.6f), ("PO10", 1.6f, -0.6f), ("PO1", -0.5f, 1), ("PO2", 0.5f, 1), ("PO5", -1.3f, 0.7f),
        ("PO6", 1.3f, 0.7f), ("POO1", -0.45f, 0.5f), ("POO2", 0.45f, 0.5f), ("OI1h", -0.4f, -0.5f), ("OI2h", 0.4f, -0.5f),
        ("POO9h", -1.2f, -0.3f), ("POO10h", 1.2f, -0.3f), ("PPO1h", -0.35f, 1.5f), ("PPO2h", 0.35f, 1.5f),
        ("PPO5h", -1.4f, 1.35f), ("PPO6h", 1.4f, 1.35f), ("P3", -1.3f, 1.9f), ("P4", 1.3f, 1.9f),
    ];

    private readonly Vector2[] _places;

    /// <param name="options">The person and the session.</param>
    /// <param name="cap">How often the cap has been put on anew.</param>
    public Scalp(SubjectOptions options, int cap = 0)
    {
        int electrodes = options.Suiting(null).Electrodes!.Value;
        Cap = cap;
        _places = [.. Enumerable.Range(0, electrodes).Select(PlaceOf)];
        Labels = [.. Enumerable.Range(0, electrodes).Select(LabelOf)];
        ContactNoise = [.. _places.Select(_ => 1.0)];
        if (cap > 0)
        {
            PutOnAnew(RandomStream.OfSession(options, $"cap {cap}"));
        }
    }

    public int Cap { get; }

    public IReadOnlyList<string> Labels { get; }

    /// <summary>How noisy each electrode's contact is, where 1 is usual.</summary>
    public double[] ContactNoise { get; }

    /// <summary>Adds a source's activity to every electrode.</summary>
    public static void Project(float[] pattern, double activity, float[] electrodes)
    {
        float size = (float)activity;
        int at = 0;
        if (electrodes.Length >= 8 * Vector<float>.Count)
        {
            Span<Vector<float>> sums = MemoryMarshal.Cast<float, Vector<float>>(electrodes.AsSpan());
            ReadOnlySpan<Vector<float>> weights = MemoryMarshal.Cast<float, Vector<float>>(pattern.AsSpan());
            for (int group = 0; group < sums.Length; group++, at += Vector<float>.Count)
            {
                sums[group] += weights[group] * size;
            }
        }

        for (; at < electrodes.Length; at++)
        {
            electrodes[at] += pattern[at] * size;
        }
    }

    /// <summary>What each electrode picks up from a current dipole.</summary>
    /// <param name="place">The point of the scalp that it lies under.</param>
    /// <param name="depth">How far under; a deeper one is seen more widely.</param>
    /// <param name="direction">Its moment, with z out of the head.</param>
    public float[] Dipole(Vector2 place, float depth, Vector3 direction) =>
    [
        .. _places
            .Select(electrode => new Vector3(electrode - place, depth))
            .Select(way => depth * depth * Vector3.Dot(direction, way) / MathF.Pow(way.Length(), 3)),
    ];

    /// <summary>A dipole within <paramref name="scatter"/> of a place, that leans at random.</summary>
    public float[] DipoleNear(Vector2 place, double scatter, float depth, double lean, RandomStream random) => Dipole(
        place + Scatter(scatter, random),
        depth,
        Vector3.Normalize(new Vector3((float)random.Between(-lean, lean), (float)random.Between(-lean, lean), 1)));

    private void PutOnAnew(RandomStream random)
    {
        (float sine, float cosine) = float.SinCosPi((float)random.Between(0, 2));
        for (int electrode = 0; electrode < _places.Length; electrode++)
        {
            _places[electrode] += (CapShift * new Vector2(cosine, sine)) + Scatter(ElectrodeShift, random);
            ContactNoise[electrode] = Math.Pow(2, random.Between(-1, 1));
        }
    }

    private static Vector2 Scatter(double most, RandomStream random) =>
        new((float)random.Between(-most, most), (float)random.Between(-most, most));

    private static string LabelOf(int electrode) =>
        electrode < Named.Length ? Named[electrode].Label : FormattableString.Invariant($"E{electrode + 1}");

    // Electrodes beyond the named ones wind outward like the seeds of a sunflower.
    private static Vector2 PlaceOf(int electrode)
    {
        const float GoldenAngle = 2.39996f;
        (float sine, float cosine) = MathF.SinCos(GoldenAngle * electrode);
        return electrode < Named.Length
            ? new Vector2(Named[electrode].X, Named[electrode].Y)
            : new Vector2(0, 1.5f) + (0.35f * MathF.Sqrt(electrode) * new Vector2(cosine, sine));
    }
}
