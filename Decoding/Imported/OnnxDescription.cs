using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Text;

namespace PhaseBci.Decoding.Imported;

/// <summary>What an ONNX graph takes and gives, which the graph itself does not say.</summary>
/// <param name="Channels">The rows of its input.</param>
/// <param name="SampleRateHz">The rate of its input.</param>
/// <param name="AmplifierRateHz">The rate of the signal that the model will decode.</param>
/// <param name="WindowSeconds">The length of its input.</param>
/// <param name="UnitsPerMicrovolt">The scale of its input.</param>
/// <param name="Outputs">For each of the paradigm's targets, the index of its output.</param>
/// <param name="GivesProbabilities">Whether the outputs are probabilities, not logits.</param>
[Experimental("PHASEBCI")]
public sealed record OnnxDescription(
    IReadOnlyList<string> Channels,
    double SampleRateHz,
    double AmplifierRateHz,
    double WindowSeconds,
    double UnitsPerMicrovolt,
    IReadOnlyList<int> Outputs,
    bool GivesProbabilities)
{
    public const double HighestRateHz = 4096;

    private const int FormatVersion = 1;

    /// <exception cref="InputException">The text is no description for this paradigm; the message names the line.</exception>
    public static OnnxDescription Parse(string toml, string source, Paradigm paradigm)
    {
        // Composed as a paradigm's text is, or its labels would not be found.
        TomlSection file = TomlSection.Parse(TextEncodings.Composed(toml), source);
        if (file.Count("format", 1, int.MaxValue) > FormatVersion)
        {
            throw file.Error("format", "this description is for a newer PhaseBci. Update PhaseBci to use it.");
        }

        file.Allowing("format", "channels", "sample_rate_hz", "amplifier_rate_hz", "window_s", "unit", "targets", "outputs");
        string[] channels = ReadChannels(file);
        double rateHz = file.Number("sample_rate_hz", 16, HighestRateHz) ?? throw file.Missing("sample_rate_hz");
        return new OnnxDescription(
            channels,
            rateHz,
            file.Number("amplifier_rate_hz", 16, Limits.SampleRateHz) ?? rateHz,
            file.Number("window_s", 0.1, Limits.StimulusSeconds) ?? throw file.Missing("window_s"),
            ReadUnit(file),
            ReadOutputs(file, paradigm),
            Word(file, "outputs") switch
            {
                null or "logits" => false,
                "probabilities" => true,
                _ => throw file.Error(
                    "outputs", $"outputs cannot be '{file.Text("outputs")}'. Use \"logits\" or \"probabilities\"."),
            });
    }

    private static string? Word(TomlSection file, string key) => file.Text(key)?.Trim().ToLowerInvariant();

    private static string[] ReadChannels(TomlSection file)
    {
        string[] names = [.. (file.Texts("channels") ?? throw file.Missing("channels")).Select(name => name.Trim())];
        bool areDistinct = names.Distinct(StringComparer.OrdinalIgnoreCase).Count() == names.Length;
        return names.Length is > 0 and <= Limits.Channels && areDistinct && !names.Contains("")
            ? names
            : throw file.Error("channels", $"'channels' must name 1 to {Limits.Channels} channels, each once.");
    }

    // The micro sign and the Greek mu look the same.
    private static double ReadUnit(TomlSection file) => Word(file, "unit")?.TrimEnd('s') switch
    {
        null or "uv" or "\u00B5v" or "\u03BCv" or "microvolt" => 1,
        "mv" or "millivolt" => 1e-3,
        "v" or "volt" => 1e-6,
        _ => throw file.Error("unit", $"there is no unit '{file.Text("unit")}'. Use \"uV\", \"mV\" or \"V\"."),
    };

    private static int[] ReadOutputs(TomlSection file, Paradigm paradigm)
    {
        List<string> labels = [.. file.Texts("targets") ?? throw file.Missing("targets")];
        int[] outputs = [.. paradigm.Targets.Select(target => labels.IndexOf(target.Label))];
        return labels.Count == outputs.Length && !outputs.Contains(-1)
            ? outputs
            : throw file.Error("targets", $"'targets' must hold each label of '{paradigm.Name}' once, in the outputs' order. "
                + $"They are {string.Join(", ", paradigm.Targets.Select(target => $"'{target.Label}'"))}.");
    }
}
