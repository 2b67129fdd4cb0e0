namespace PhaseBci.Acquisition.Simulation;

/// <summary>
/// Seeded random numbers (SplitMix64) that are the same on every runtime. Each part of the subject has its own, so that
/// changing one part, or the size of the blocks that are read, leaves the others as they were.
/// </summary>
internal sealed class RandomStream
{
    private ulong _state;

    private RandomStream(string purpose, int seed, int session)
    {
        _state = ((ulong)(uint)seed << 32) | (uint)session;
        foreach (char letter in purpose)
        {
            _state = Next() ^ letter;
        }
    }

    /// <summary>For what a person is born with.</summary>
    public static RandomStream OfPerson(SubjectOptions options, string purpose) => new(purpose, options.Seed, 0);

    /// <summary>For what differs from one session to the next.</summary>
    public static RandomStream OfSession(SubjectOptions options, string purpose) =>
        new($"{purpose} today", options.Seed, options.Session);

    public double Between(double least, double most) => least + ((most - least) * (Next() >> 11) / (1UL << 53));

    public bool Chance(double probability) => Between(0, 1) < probability;

    /// <summary>Nearly normal, with unit variance: the sum of four uniform numbers, which one draw holds.</summary>
    public double Normal()
    {
        const double Scale = 1.7320508075688772 / 65536;
        ulong bits = Next();
        ulong sum = (bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48);
        return ((long)sum - (2 * 0xFFFF)) * Scale;
    }

    private ulong Next()
    {
        ulong bits = _state += 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
