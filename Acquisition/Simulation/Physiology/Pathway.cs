namespace PhaseBci.Acquisition.Simulation.Physiology;

/// <summary>
/// From the light on one part of the retina to the cortical populations that it drives. The retina adapts to the mean light and
/// to the contrast, and splits what is left into ON and OFF signals that saturate. That makes harmonics, a large response at the
/// onset, and a dependence on frequency that no linear model has.
/// </summary>
internal sealed class Pathway
{
    public const int Populations = 3;

    // Frequency and half width in Hz, delay in seconds, and the weights of ON and OFF.
    private static readonly (double Hz, double Width, double Delay, double On, double Off)[] Typical =
        [(10, 5, 0.03, 1, -0.2), (21, 8, 0.012, 1, 0.8), (36, 10, 0, 0.9, 0.35)];

    private readonly (Resonator Ringing, int Delay, double On, double Off)[] _populations;
    private readonly double[] _signals;
    private readonly double _smoothing;
    private readonly double _adapting;
    private readonly double _gainControl;
    private double _light;
    private double _mean;
    private double _contrast;
    private int _now;

    public Pathway(RandomStream person, double periodSeconds)
    {
        _populations =
        [
            .. Typical.Select(usual => (
                new Resonator(usual.Hz * person.Between(0.88, 1.12), usual.Width, periodSeconds),
                (int)Math.Round(usual.Delay * person.Between(0.7, 1.3) / periodSeconds),
                usual.On,
                usual.Off * person.Between(0.8, 1.2))),
        ];
        _signals = new double[_populations.Max(population => population.Delay) + 1];
        _smoothing = Step(0.003);
        _adapting = Step(0.03);
        _gainControl = Step(0.3);

        double Step(double seconds) => 1 - Math.Exp(-periodSeconds / seconds);
    }

    /// <summary>Each population's activity after the last sample.</summary>
    public double[] Activity { get; } = new double[Populations];

    /// <param name="light">Its difference from the resting light, from -0.5 to 0.5.</param>
    /// <param name="reverses">Whether as many checks darken as brighten, so that both polarities have the same effect.</param>
    public void Next(double light, bool reverses)
    {
        // Keeps a long silence from decaying into denormal numbers, which are slow.
        const double Floor = 1e-20;
        _light += _smoothing * (light + Floor - _light);
        _mean += _adapting * (_light - _mean);
        _contrast += _gainControl * (Math.Abs(_light - _mean) + Floor - _contrast);
        double signal = (_light - _mean) / (0.25 + _contrast);
        _now = (_now + 1) % _signals.Length;
        _signals[_now] = signal / Math.Sqrt(1 + (signal * signal));
        for (int at = 0; at < Populations; at++)
        {
            (Resonator ringing, int delay, double on, double off) = _populations[at];
            double arrived = _signals[(_now - delay + _signals.Length) % _signals.Length];
            Activity[at] = ringing.Next(reverses ? on * Math.Abs(arrived) : arrived > 0 ? on * arrived : -off * arrived);
        }
    }
}
