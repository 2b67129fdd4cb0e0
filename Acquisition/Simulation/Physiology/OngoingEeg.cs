using System.Numerics;

namespace PhaseBci.Acquisition.Simulation.Physiology;

/// <summary>The EEG that has nothing to do with the screen: 1/f noise from all over the brain, and bursts of alpha.</summary>
internal sealed class OngoingEeg
{
    private const int DeepSources = 12;
    private const double DeepMicrovolts = 7;
    private const double LocalMicrovolts = 0.6;
    private const double AlphaHalfWidthHz = 0.7;

    // Attended flicker blocks alpha, but takes a moment to: that is what makes a trial's start so hard for CCA.
    private const double IdleAlphaMicrovolts = 8.5;
    private const double BlockedAlphaMicrovolts = 1;
    private const double BlockingSeconds = 0.3;

    // Lorentzian spectra of equal power, with corners spread evenly over the octaves, add up to 1/f.
    private static readonly double[] CornersHz = [0.7, 4.5, 28];

    private readonly RandomStream _random;
    private readonly float[][] _patterns;
    private readonly double[] _contactNoise;
    private readonly double[] _kept;
    private readonly double[] _added;
    private readonly double[] _states;
    private readonly (Resonator Rhythm, float[] Pattern)[] _alpha;
    private readonly Wander _burst;
    private readonly double _blockingStep;
    private double _alphaMicrovolts = IdleAlphaMicrovolts;

    public OngoingEeg(SubjectOptions options, Scalp scalp, double periodSeconds)
    {
        RandomStream person = RandomStream.OfPerson(options, "Background");
        _random = RandomStream.OfSession(options, scalp.Cap == 0 ? "Background" : $"Background {scalp.Cap}");
        _contactNoise = scalp.ContactNoise;
        _patterns =
        [
            .. Enumerable.Range(0, DeepSources).Select(source =>
                scalp.DipoleNear(new Vector2(((source % 4) - 1.5f) * 1.3f, ((source / 4) - 0.6f) * 1.6f), 0.5, 1.6f, 1, person)),
        ];
        _kept = [.. CornersHz.Select(cornerHz => Math.Exp(-Math.Tau * cornerHz * periodSeconds))];
        _added = [.. _kept.Select(kept => Math.Sqrt((1 - (kept * kept)) / CornersHz.Length))];
        _states = new double[(DeepSources + scalp.Labels.Count) * CornersHz.Length];
        double alphaHz = person.Between(9.3, 11);
        _alpha =
        [
            .. new Vector2[] { new(-1, 0.7f), new(1, 0.7f), new(0, 1.6f) }.Select(place => (
                new Resonator(alphaHz + person.Between(-0.4, 0.4), AlphaHalfWidthHz, periodSeconds),
                scalp.DipoleNear(place, 0.3, 1.6f, 0.6, person))),
        ];
        _blockingStep = 1 - Math.Exp(-periodSeconds / BlockingSeconds);
        _burst = new Wander(_random, 1.5, periodSeconds);
    }

    /// <param name="microvolts">The sample, to which it adds.</param>
    /// <param name="engagement">How well the person attends to a flicker, from 0 to 1.</param>
    public void AddTo(float[] microvolts, double engagement)
    {
        for (int source = 0; source < DeepSources; source++)
        {
            Scalp.Project(_patterns[source], DeepMicrovolts * Pink(source), microvolts);
        }

        // No spatial filter can cancel what only one electrode sees, so more electrodes never make the noise vanish.
        for (int electrode = 0; electrode < microvolts.Length; electrode++)
        {
            microvolts[electrode] += (float)(LocalMicrovolts * _contactNoise[electrode] * Pink(DeepSources + electrode));
        }

        double settled = double.Lerp(IdleAlphaMicrovolts, BlockedAlphaMicrovolts, engagement);
        _alphaMicrovolts += _blockingStep * (settled - _alphaMicrovolts);
        double alpha = _alphaMicrovolts * Math.Exp(0.45 * _burst.Next());
        foreach ((Resonator rhythm, float[] pattern) in _alpha)
        {
            Scalp.Project(pattern, alpha * rhythm.Next(rhythm.WhiteInput * _random.Normal()), microvolts);
        }
    }

    private double Pink(int source)
    {
        double sum = 0;
        for (int corner = 0, at = source * _kept.Length; corner < _kept.Length; corner++, at++)
        {
            sum += _states[at] = (_kept[corner] * _states[at]) + (_added[corner] * _random.Normal());
        }

        return sum;
    }
}
