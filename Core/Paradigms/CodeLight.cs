using PhaseBci.Core.Text;

namespace PhaseBci.Core.Paradigms;

/// <summary>Light that follows a code from the onset on, and repeats it.</summary>
/// <param name="Bits">A string of 0 and 1, where 1 is lit.</param>
/// <param name="BitsHz">Bits a second.</param>
[Experimental("PHASEBCI")]
public sealed record CodeLight(string Bits, double BitsHz) : Light
{
    // Displays that are sold as 60 Hz run at anything from 59.7 to 60.3.
    private const double WholeFrameTolerance = 0.01;

    // Keeps a time that falls exactly on a bit's start from being rounded into the bit before.
    private const double EdgeGuardBits = 1e-9;

    public override (string Key, object? Value)[] TargetKeys => [("code", Bits)];

    public override (string Key, object? Value)[] FileKeys => [("code_hz", BitsHz)];

    /// <summary>For how many frames a display shows each bit; null if that is no whole number.</summary>
    public int? FramesPerBit(double refreshHz)
    {
        double frames = refreshHz / BitsHz;
        double whole = Math.Round(frames);
        return whole >= 1 && Math.Abs(frames - whole) <= WholeFrameTolerance * whole ? (int)whole : null;
    }

    /// <summary>How long a bit lasts on a display of this rate, or from a source that is continuous in time.</summary>
    public double BitSeconds(double? refreshHz) =>
        refreshHz is { } rateHz && FramesPerBit(rateHz) is { } frames ? frames / rateHz : 1 / BitsHz;

    public override double Luminance(long frame, double refreshHz) =>
        FramesPerBit(refreshHz) is { } frames ? Bit(frame / frames) : LuminanceAt(frame / refreshHz);

    /// <summary>The light of a source that is continuous in time, so long after the onset.</summary>
    public double LuminanceAt(double seconds) => Bit((long)Math.Floor((seconds * BitsHz) + EdgeGuardBits));

    public override string? WhyUnshowable(double refreshHz) => FramesPerBit(refreshHz) is null
        ? $"has a code of {Wording.Figure(BitsHz, "0.###")} bits a second, and the display's {Wording.Figure(refreshHz, "0.##")} "
            + "Hz is no multiple of that, so its bits could not last equally long. Set the display to a multiple, or set "
            + $"'code_hz' to {Wording.Figure(refreshHz / Math.Max(1, Math.Round(refreshHz / BitsHz)), "0.#")}."
        : null;

    private int Bit(long index) => Bits[(int)(((index % Bits.Length) + Bits.Length) % Bits.Length)] - '0';
}

internal sealed class CodeLightReader : ILightReader
{
    public string[] TargetKeys => ["code"];

    public string[] FileKeys => ["code_hz"];

    public static double ReadRate(TomlSection file) =>
        file.Flag("phase_locked") == false
            ? throw file.Error("phase_locked", "a code starts at its trial's marker, so it cannot run free. Remove this line.")
            : file.Number("code_hz", 1, 2000) ?? throw file.Error(
                "code_hz", "codes need 'code_hz', their bits a second. Add it at the top of the file, before any table.");

    public Light Read(TomlSection target, TomlSection file)
    {
        string bits = string.Concat(target.Text("code")!.Where(letter => !char.IsWhiteSpace(letter)));
        return bits.Length <= Limits.CodeBits && bits.Distinct().Order().SequenceEqual("01")
            ? new CodeLight(bits, ReadRate(file))
            : throw target.Error(
                "code", $"a code is up to {Limits.CodeBits} bits, with both 0 (dark) and 1 (lit). Write it like \"0110\".");
    }
}
