namespace PhaseBci.Acquisition.Simulation.Physiology;

/// <summary>A quantity of unit variance that drifts about zero and forgets in so many seconds (Ornstein-Uhlenbeck).</summary>
internal sealed class Wander(RandomStream random, double memorySeconds, double periodSeconds)
{
    private readonly double _kept = Math.Exp(-periodSeconds / memorySeconds);
    private readonly double _added = Math.Sqrt(1 - Math.Exp(-2 * periodSeconds / memorySeconds));
    private double _value = random.Normal();

    public double Next() => _value = (_kept * _value) + (_added * random.Normal());
}
