using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Imported;

namespace PhaseBci.Decoding.Tests.Imported;

public sealed class OnnxDescriptionTests
{
    private static readonly Paradigm Five = BuiltInParadigms.Get("frequency5");

    [Theory]
    [InlineData("\u00B5V", 1)]
    [InlineData("\u03BCV", 1)]
    [InlineData("uv", 1)]
    [InlineData("microvolts", 1)]
    [InlineData("mV ", 1e-3)]
    [InlineData("Volts", 1e-6)]
    public void A_unit_is_read_however_it_is_spelled(string unit, double perMicrovolt) =>
        Assert.Equal(perMicrovolt, Parse(more: $"unit = \"{unit}\"").UnitsPerMicrovolt);

    [Fact]
    public void Case_and_stray_spaces_change_nothing()
    {
        OnnxDescription description = Parse("\"Oz\", \" O1 \"", more: "outputs = \"Probabilities\"");

        Assert.Equal(["Oz", "O1"], description.Channels);
        Assert.True(description.GivesProbabilities);
    }

    [Theory]
    [InlineData("\"Oz\", \"\"")]
    [InlineData("\"Oz\", \" oz\"")]
    public void A_channel_that_is_blank_or_repeated_is_refused(string channels) => Assert.Contains(
        "line 1: 'channels'", Assert.Throws<InputException>(() => Parse(channels)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_label_is_found_when_its_accent_is_stored_apart()
    {
        Paradigm accented = Five with { Targets = [.. Five.Targets.SkipLast(1), Five.Targets[^1] with { Label = "caf\u00E9" }] };

        Assert.Equal([4, 3, 2, 1, 0], Parse(firstTarget: "cafe\u0301", paradigm: accented).Outputs);
    }

    private static OnnxDescription Parse(
        string channels = "\"Oz\"", string firstTarget = "5", string more = "", Paradigm? paradigm = null)
    {
        string toml = $"""
            channels = [{channels}]
            sample_rate_hz = 100
            window_s = 2
            targets = ["{firstTarget}", 4, 3, 2, 1]
            {more}
            """;
        return OnnxDescription.Parse(toml, "net.toml", paradigm ?? Five);
    }
}
