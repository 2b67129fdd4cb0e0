using PhaseBci.Core.Text;

namespace PhaseBci.Core.Paradigms;

/// <summary>Square, sine or reversing light at a frequency and phase.</summary>
internal sealed record PeriodicLight(Waveform Waveform, double FrequencyHz, double PhaseDegrees) : Light
{
    public override (string Key, object? Value)[] TargetKeys => [("frequency_hz", FrequencyHz), ("phase_deg", PhaseDegrees)];

    public override double Luminance(long frame, double refreshHz) => At(refreshHz).Luminance(frame);

    public override string? WhyUnshowable(double refreshHz) => At(refreshHz).FrequencyHz > refreshHz / 2
        ? $"flickers at {Wording.Hertz(FrequencyHz)}, which is above half of the display's {Wording.Figure(refreshHz, "0.##")} "
            + "Hz. Lower the frequency, or use a faster display."
        : null;

    private Flicker At(double refreshHz) => new(Waveform, FrequencyHz, PhaseDegrees, refreshHz);
}
