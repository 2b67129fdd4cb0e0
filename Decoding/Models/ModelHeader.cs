using System.Text.Json;
using System.Text.Json.Serialization;

namespace PhaseBci.Decoding.Models;

/// <summary>
/// The JSON part of a model file: everything but the numbers of the arrays, which follow it in the order given here.
/// </summary>
internal sealed record ModelHeader(
    string Decoder,
    Dictionary<string, string> Options,
    string Paradigm,
    string[] Channels,
    double SampleRateHz,
    double[] WindowsSeconds,
    bool Stop,
    double WantedAccuracy,
    int TrainingTrials,
    CrossValidation? Validation,
    DateTimeOffset Created,
    string Subject,
    string[] Notes,
    ModelHeader.Entry[] Arrays)
{
    /// <summary>Since version 2.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Dictionary<string, string>? Conditions { get; init; }

    public static ModelHeader Parse(ReadOnlySpan<byte> json) =>
        JsonSerializer.Deserialize(json, ModelHeaderJson.Default.ModelHeader) ?? throw new JsonException("The header is null.");

    public byte[] ToJson() => JsonSerializer.SerializeToUtf8Bytes(this, ModelHeaderJson.Default.ModelHeader);

    /// <summary>One array. Its group is the montage, or the decoder or the stopping rule of one window.</summary>
    public sealed record Entry(int Group, string Name, int Length);
}

[JsonSourceGenerationOptions(
    PropertyNamingPolicy = JsonKnownNamingPolicy.SnakeCaseLower,
    RespectNullableAnnotations = true,
    RespectRequiredConstructorParameters = true)]
[JsonSerializable(typeof(ModelHeader))]
internal sealed partial class ModelHeaderJson : JsonSerializerContext;
