using PhaseBci.Core.Paradigms;

namespace PhaseBci.Core.Tests.Paradigms;

public class CodeLightTests
{
    private const string TwoCodes = """
        [[target]]
        label = "a"
        code = "110 0101"
        [[target]]
        label = "b"
        code = "1011100"
        """;

    private static readonly CodeLight Code = new("1100101", 60);

    [Theory]
    [InlineData(59.94, "110010111001011")]
    [InlineData(120, "111100001100111")]
    [InlineData(239.76, "111111110000000")]
    public void A_bit_lasts_whole_frames_and_the_code_repeats(double refreshHz, string expected)
    {
        Assert.Null(Code.WhyUnshowable(refreshHz));
        Assert.Equal(expected, string.Concat(Enumerable.Range(0, 15).Select(frame => Code.Luminance(frame, refreshHz))));
    }

    [Fact]
    public void Continuous_light_changes_exactly_at_each_bit() => Assert.All(
        Enumerable.Range(0, 7000), bit => Assert.Equal(Code.Bits[bit % 7] - '0', Code.LuminanceAt(bit / 60.0)));

    [Theory]
    [InlineData(144, "72")]
    [InlineData(75, "75")]
    [InlineData(30, "30")]
    public void A_rate_that_is_no_multiple_is_refused_with_one_that_fits(double refreshHz, string fitting) =>
        Assert.EndsWith($"set 'code_hz' to {fitting}.", Code.WhyUnshowable(refreshHz), StringComparison.Ordinal);

    [Fact]
    public void Codes_are_written_as_version_2_and_frequencies_as_version_1()
    {
        Paradigm coded = ParadigmReader.Parse("code_hz = 60\n" + TwoCodes, "p");
        Assert.Equal(Code, coded.LightOf(coded.Targets[0]));
        Assert.Equal(coded.Targets, ParadigmReader.Parse(coded.ToToml(), "again").Targets);
        Assert.StartsWith("format = 2\n", coded.ToToml(), StringComparison.Ordinal);
        Assert.StartsWith("format = 1\n", BuiltInParadigms.Get("keyboard40").ToToml(), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("", "codes need 'code_hz'")]
    [InlineData("code_hz = 0\n", "'code_hz' must be a number from 1")]
    [InlineData("code_hz = 60\nphase_locked = false\n", "line 2: a code starts at its trial's marker")]
    [InlineData("code_hz = 60\n[[target]]\nlabel = \"c\"\ncode = \"0120\"\n", "line 4: a code is")]
    [InlineData("code_hz = 60\n[[target]]\nlabel = \"c\"\ncode = \"111\"\n", "line 4: a code is")]
    [InlineData("code_hz = 60\n[[target]]\nlabel = \"c\"\ncode = \"\"\n", "line 4: a code is")]
    public void A_mistake_is_named(string start, string expected) => Assert.Contains(
        expected, Assert.Throws<InputException>(() => ParadigmReader.Parse(start + TwoCodes, "p.toml")).Message,
        StringComparison.Ordinal);
}
