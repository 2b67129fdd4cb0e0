using System.Numerics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>
/// Scores ρ² (1 + cos δ) / 2, where δ is the angle from a target's direction to the one that was read, and ρ is the canonical
/// correlation with its frequency. Among targets of one frequency the nearest wins, as in the paper; ρ chooses between
/// frequencies, and is small when nothing is looked at, which an angle cannot show.
/// </summary>
internal sealed class PhaseScorer : WindowScorer
{
    private const int CorrelatedHarmonics = 3;

    private readonly CcaScorer _strength;
    private readonly FourierProbe _probe;
    private readonly (PhaseGroup Group, PhaseReader Reader, Complex[][] Spectrum)[] _frequencies;

    public PhaseScorer(DecoderSetup setup, PhaseGroup[] groups, Parameters parameters)
        : base(setup)
    {
        _strength = new CcaScorer(setup, SubBands.None, Harmonics.Of(setup, CorrelatedHarmonics));
        _probe = new FourierProbe(setup);
        _frequencies = [.. groups.Select((group, index) =>
            (group, PhaseReader.Load(parameters, index, group, setup.Channels.Count), _probe.NewSpectrum(group)))];
    }

    protected override void Score(Window window, Span<double> scores)
    {
        _strength.Score(window.Epoch, window.Start + window.Length, scores);
        _probe.Load(window);
        foreach ((PhaseGroup group, PhaseReader reader, Complex[][] spectrum) in _frequencies)
        {
            _probe.Measure(group, spectrum);
            Complex read = Complex.Conjugate(reader.Read(spectrum));
            for (int member = 0; member < group.Targets.Length; member++)
            {
                scores[group.Targets[member]] *= (1 + (read * reader.Directions[member]).Real) / 2;
            }
        }
    }
}
