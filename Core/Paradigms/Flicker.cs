namespace PhaseBci.Core.Paradigms;

/// <summary>
/// One target's light as a pure function of the frame index. The renderer draws it and the decoders predict from it,
/// so the two cannot disagree.
/// </summary>
public readonly struct Flicker
{
    private const double WholeFrameTolerance = 0.002;
    private const long MillidegreesPerCycle = 360_000;

    // Keeps an edge that falls exactly on a frame from being rounded onto the frame after.
    private const double EdgeGuardCycles = 1e-9;

    private readonly Light? _light;
    private readonly Waveform _waveform;
    private readonly double _refreshHz;
    private readonly long _phaseMillidegrees;
    private readonly long _framesPerCycle;

    /// <summary>The flicker of <paramref name="target"/> on a display that refreshes at <paramref name="refreshHz"/>.</summary>
    public Flicker(Waveform waveform, Target target, double refreshHz)
        : this(waveform, target.FrequencyHz, target.PhaseDegrees, refreshHz) => _light = target.Light;

    internal Flicker(Waveform waveform, double frequencyHz, double phaseDegrees, double refreshHz)
    {
        double frames = refreshHz / frequencyHz;
        double whole = Math.Round(frames);
        _waveform = waveform;
        _refreshHz = refreshHz;
        _phaseMillidegrees = (long)Math.Round(phaseDegrees * 1000);
        _framesPerCycle = Math.Abs(frames - whole) <= WholeFrameTolerance * whole ? (long)whole : 0;
        FrequencyHz = _framesPerCycle > 0 ? refreshHz / whole : frequencyHz;
    }

    /// <summary>
    /// The frequency that is really shown: within 0.2 % of a whole number of frames a cycle, it is that number.
    /// </summary>
    public double FrequencyHz { get; }

    /// <summary>Linear light from 0 to 1 at a frame counted from the onset; for a reversal, the polarity.</summary>
    public double Luminance(long frame) => _light?.Luminance(frame, _refreshHz) ?? Level(_waveform, Cycles(frame));

    /// <summary>Cycles completed at a frame, the target's phase included.</summary>
    public double Cycles(long frame) => _framesPerCycle > 0
        ? (double)((frame * MillidegreesPerCycle) + (_phaseMillidegrees * _framesPerCycle))
            / (MillidegreesPerCycle * _framesPerCycle)
        : (FrequencyHz * frame / _refreshHz) + ((double)_phaseMillidegrees / MillidegreesPerCycle) + EdgeGuardCycles;

    /// <summary>A waveform's light after so many cycles, for a source that is continuous in time.</summary>
    public static double Level(Waveform waveform, double cycles) => waveform switch
    {
        Waveform.Square => cycles - Math.Floor(cycles) < 0.5 ? 1 : 0,
        Waveform.Sine => (1 + double.SinPi(2 * cycles)) / 2,
        _ => (long)Math.Floor(cycles) & 1,
    };
}
