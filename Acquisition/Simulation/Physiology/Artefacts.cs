using System.Numerics;
using PhaseBci.Core;

namespace PhaseBci.Acquisition.Simulation.Physiology;

/// <summary>What the electrodes pick up that is no EEG: blinks, mains, and the signal of a loose contact.</summary>
internal sealed class Artefacts
{
    private const double BlinkSeconds = 0.3;
    private const double BlinkMicrovolts = 45;
    private const double LooseMainsMicrovolts = 300;
    private const double LooseJumpMicrovolts = 600;

    private readonly RandomStream _random;
    private readonly RandomStream _contact;
    private readonly double _periodSeconds;
    private readonly double _mainsHz;
    private readonly float[] _blinkPattern;
    private readonly float[] _mainsPattern;
    private readonly Wander _mainsDrift;
    private readonly int? _loose;
    private double _sinceBlinkSeconds = -2;
    private double _mainsCycles;
    private double _looseOffset;

    public Artefacts(SubjectOptions options, Scalp scalp, double periodSeconds)
    {
        _random = RandomStream.OfSession(options, nameof(Artefacts));
        _contact = RandomStream.OfSession(options, "contact");
        _periodSeconds = periodSeconds;
        _mainsHz = options.MainsHz;
        _blinkPattern = scalp.Dipole(new Vector2(0, 6), 8, Vector3.UnitZ);

        // An amplifier's anti-aliasing filter removes mains that its rate cannot carry.
        float passes = 2 * _mainsHz * periodSeconds < 1 ? 1 : 0;
        _mainsPattern = [.. scalp.Labels.Select(_ => passes * (float)_random.Between(1, 4))];
        _mainsDrift = new Wander(_random, 30, periodSeconds);
        if (options.Faults.LooseElectrode is { } label)
        {
            int found = scalp.Labels.ToList().FindIndex(known => known.Equals(label, StringComparison.OrdinalIgnoreCase));
            _loose = found >= 0 ? found : throw new InputException(
                $"The simulated subject has no electrode '{label}' to loosen. "
                + $"Name one such as {string.Join(", ", scalp.Labels.Take(9))}.");
        }
    }

    /// <summary>How far the lids are shut, from 0 to 1.</summary>
    public double Lids { get; private set; }

    public void AddTo(float[] microvolts)
    {
        _sinceBlinkSeconds = _sinceBlinkSeconds < BlinkSeconds ? _sinceBlinkSeconds + _periodSeconds : -_random.Between(3, 20);
        Lids = _sinceBlinkSeconds > 0 ? Math.Pow(double.SinPi(_sinceBlinkSeconds / BlinkSeconds), 2) : 0;
        if (Lids > 0)
        {
            Scalp.Project(_blinkPattern, BlinkMicrovolts * Lids, microvolts);
        }

        _mainsCycles = (_mainsCycles + ((_mainsHz + (0.02 * _mainsDrift.Next())) * _periodSeconds)) % 1;
        double mains = double.SinPi(2 * _mainsCycles);
        Scalp.Project(_mainsPattern, mains, microvolts);
        if (_loose is { } loose)
        {
            _looseOffset *= 1 - (2 * _periodSeconds);
            _looseOffset += _contact.Chance(_periodSeconds) ? LooseJumpMicrovolts * _contact.Normal() : 0;
            microvolts[loose] = (float)(_looseOffset + (LooseMainsMicrovolts * mains) + (40 * _contact.Normal()));
        }
    }
}
