using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Text;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Diagnosing;

/// <summary>Notices that the EEG follows flicker at several frequencies where the paradigm has no target.</summary>
internal sealed class ParadigmCheck(Paradigm paradigm)
{
    // In log odds, as are all that follow: what noise seldom reaches in one trial.
    private const double LeastFlickerEvidence = 3;

    // What a trial says for another paradigm. Alpha has harmonics too, so a flicker in its band says less.
    private const double ForeignEvidence = 2.5;
    private const double ForeignAlphaEvidence = 0.7;

    // What a trial says against. A belief can take foreign flicker for a target, so its looks say least.
    private const double TargetEvidence = 0.3;
    private const double NoFlickerEvidence = 0.2;
    private const double LookEvidence = 0.1;

    private const double AlarmingEvidence = 4.5;
    private const double MostEvidence = 10;

    // A steady line, or alpha, comes again within this distance, and a person who types does not.
    private const double LineApartHz = 0.3;
    private const double AlphaApartHz = 0.9;
    private const int MostNamed = 12;

    private readonly double[] _targetsHz = [.. paradigm.Targets.Select(target => paradigm.ShownHz(target))];
    private readonly List<double> _foreignHz = [];
    private double _evidence;

    /// <summary>Null while the paradigm seems to be the right one.</summary>
    public Diagnosis? Diagnosis => _evidence <= AlarmingEvidence ? null : new(
        Trouble.OtherParadigm,
        $"The EEG follows flicker at about {string.Join(", ", _foreignHz.Order().Select(hz => Wording.Figure(hz, "0.0")))} Hz, "
        + $"where '{paradigm.Name}' has no target, so nothing is selected. Check that this is the paradigm that is shown.");

    /// <summary>Takes a trial in which the decoder found a look.</summary>
    public void AddLook() => Add(-LookEvidence);

    /// <summary>Takes the whitened spectrum of a trial in which it found none.</summary>
    public void AddEmpty(LineSpectrum lines, double resolutionHz)
    {
        double hz = LineSpectrum.Frequencies.MaxBy(lines.FlickerEvidence);
        if (lines.FlickerEvidence(hz) < LeastFlickerEvidence || _targetsHz.Contains(0))
        {
            Add(-NoFlickerEvidence);
        }
        else if (_targetsHz.Any(target => IsNear(target) || IsNear(2 * target) || IsNear(3 * target) || IsNear(target / 2)))
        {
            Add(-TargetEvidence);
        }
        else if (!Repeats(hz))
        {
            hz /= lines.LineEvidence(hz / 2) > LeastFlickerEvidence / 2 && hz / 2 > LineSpectrum.LowestHz ? 2 : 1;
            _foreignHz.RemoveAll(IsNear);
            _foreignHz.Add(hz);
            _foreignHz.RemoveRange(0, Math.Max(_foreignHz.Count - MostNamed, 0));
            Add(MayBeAlpha(hz) ? ForeignAlphaEvidence : ForeignEvidence);
        }

        bool IsNear(double other) => Math.Abs(hz - other) < (0.01 * other) + (resolutionHz / 8);
    }

    // What seems to be a flicker's second harmonic may be alpha as well.
    private static bool MayBeAlpha(double hz) => new[] { hz, 2 * hz }.Any(it => it is > 7.5 and < 12.5);

    private bool Repeats(double hz) => _foreignHz.TakeLast(2).Any(other =>
        new[] { hz, hz / 2, 2 * hz }.Any(it => Math.Abs(it - other) < (MayBeAlpha(hz) ? AlphaApartHz : LineApartHz)));

    private void Add(double evidence)
    {
        _evidence = Math.Clamp(_evidence + evidence, 0, MostEvidence);
        _foreignHz.RemoveAll(_ => _evidence == 0);
    }
}
