using MathNet.Numerics.Statistics;
using PhaseBci.Core.Text;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Diagnosing;

/// <summary>
/// Says why trials select nothing, from their spectra. It learns no response, so it cannot teach itself a mistake.
/// </summary>
internal sealed class Diagnostician(DecoderSetup setup)
{
    // So many trials in a row must select nothing before a cause is named, and the cause is sought in at most so many.
    private const int FewestTrials = 3;
    private const int MostTrials = 6;
    private const double ShortestSeconds = 1;

    // What noise seldom reaches in most of those trials: the log odds for a line, and the height of a leak.
    private const double LineEvidence = 2.2;
    private const double LeakHeight = 3;

    // Times the power beside the band.
    private const double AlphaHeight = 5;

    private readonly double[] _targetsHz = [.. setup.Paradigm.Targets.Select(target => setup.Paradigm.ShownHz(target))];
    private readonly List<Signs> _empty = [];
    private readonly ParadigmCheck _paradigm = new(setup.Paradigm);

    /// <summary>Null while selections are being made. It stays the same object for as long as it says the same.</summary>
    public Diagnosis? Diagnosis { get; private set; }

    /// <summary>Takes a trial in which the decoder found a look.</summary>
    public void AddLook()
    {
        _empty.Clear();
        _paradigm.AddLook();
        Conclude();
    }

    /// <summary>Takes a trial in which it found none, or may not select.</summary>
    /// <param name="epoch">The trial.</param>
    /// <param name="white">Its whitened samples.</param>
    /// <param name="isTrying">Whether the person seems to have tried to look at a target.</param>
    public void AddEmpty(Epoch epoch, Dense<float> white, bool isTrying)
    {
        if (epoch.Length < setup.SamplesIn(ShortestSeconds))
        {
            return;
        }

        var eeg = new Dense<float>(epoch.Channels, epoch.Length);
        for (int channel = 0; channel < epoch.Channels; channel++)
        {
            epoch.Samples(channel, 0, epoch.Length).CopyTo(eeg[channel]);
        }

        LineSpectrum raw = new(eeg, setup.SampleRateHz), lines = new(white, setup.SampleRateHz);
        double alpha = raw.MeanPower(8, 13) / Math.Sqrt(raw.MeanPower(5, 7) * raw.MeanPower(14, 18));
        _empty.Add(new Signs(lines, alpha, ScreenLeak.HeightIn(setup, epoch, white), isTrying));
        _empty.RemoveRange(0, Math.Max(_empty.Count - MostTrials, 0));
        _paradigm.AddEmpty(lines, resolutionHz: setup.SampleRateHz / epoch.Length);
        Conclude();
    }

    private double SteadyEvidence(double hz) => _empty.Select(trial => trial.Lines.LineEvidence(hz)).LowerQuartile();

    private void Conclude()
    {
        Diagnosis? now = _paradigm.Diagnosis ?? (_empty.Count < FewestTrials ? null : WhyEmpty());
        Diagnosis =
            now?.Trouble == Diagnosis?.Trouble && (now?.Trouble != Trouble.OtherParadigm || now == Diagnosis) ? Diagnosis : now;
    }

    private Diagnosis WhyEmpty()
    {
        double lineHz = LineSpectrum.Frequencies.MaxBy(SteadyEvidence);
        bool hasAlpha = _empty.Select(trial => trial.Alpha).Median() > AlphaHeight;

        // In a few trials a rhythm, or a response that was not found, can pass for a line.
        bool hasLine = SteadyEvidence(lineHz) > LineEvidence * MostTrials / _empty.Count
            && _targetsHz.Any(hz => Math.Min(Math.Abs(lineHz - hz), Math.Abs(lineHz - (2 * hz))) < 0.5);
        return _empty.Select(trial => trial.Leak).Median() > LeakHeight
            ? new(Trouble.Interference,
                "Something electrical follows the screen with no delay. Move the leads and the amplifier away from the screen.")
            : hasAlpha
            ? new(Trouble.StrongAlpha,
                "Alpha is strong, and no target shows. The person may be drowsy, or have their eyes closed.")
            : hasLine
            ? new(Trouble.Interference,
                $"A steady line at {Wording.Figure(lineHz, "0.0")} Hz sits on a target's frequency. Unless the person keeps "
                + "looking at that target, find the device that causes it, or move the target with 'choose-targets'.")
            : _empty.Count(trial => trial.IsTrying) >= FewestTrials
            ? new(Trouble.WeakSignal, "The signal is too weak to type with. Check the electrodes, and calibrate.")
            : new(Trouble.NobodyLooks, "Nobody seems to be looking at a target. If the person is, check the electrodes.");
    }

    private sealed record Signs(LineSpectrum Lines, double Alpha, double Leak, bool IsTrying);
}
