using System.Text.RegularExpressions;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.Core.Tests.Paradigms;

public class CodeFamilyTests
{
    [Theory]
    [InlineData(15)]
    [InlineData(31)]
    [InlineData(63)]
    [InlineData(127)]
    [InlineData(255)]
    [InlineData(511)]
    [InlineData(1023)]
    public void An_m_sequence_is_unlike_every_shift_of_itself(int length)
    {
        string[] codes = Codes($"family = \"m-sequence\"\nlength = {length}", 3);
        Assert.All(Correlations(codes[0], codes[0]).Skip(1), value => Assert.Equal(-1, value));
        Assert.Equal(codes[0][(length / 3)..] + codes[0][..(length / 3)], codes[1]);
    }

    [Theory]
    [InlineData(31, 9)]
    [InlineData(63, 17)]
    [InlineData(127, 17)]
    [InlineData(511, 33)]
    [InlineData(1023, 65)]
    public void Gold_codes_correlate_at_only_three_values(int length, int bound)
    {
        string[] codes = Codes($"family = \"Gold\"\nlength = {length}", 4);
        Assert.Equal([-bound, -1, bound - 2], codes[1..].SelectMany(code => Correlations(codes[0], code)).Distinct().Order());
        Assert.All(codes, code => Assert.Equal((length + 1) / 2, code.Count(bit => bit == '1')));
    }

    [Fact]
    public void The_code_keyboard_has_flashes_of_one_and_two_bits_and_no_code_is_near_a_shift_of_another()
    {
        string[] codes = Codes(BuiltInParadigms.Get("code40"));
        Assert.All(codes, code => Assert.DoesNotMatch("000|111", code + code));
        Assert.All(codes.Index(), one => Assert.All(
            codes[..one.Index], other => Assert.InRange(Correlations(one.Item, other).Max(Math.Abs), 0, 34)));
        Assert.Equal(
            BuiltInParadigms.Get("keyboard40").Targets.Select(key => key.Label),
            BuiltInParadigms.Get("code40").Targets.Select(key => key.Label));
    }

    [Theory]
    [InlineData(20)]
    [InlineData(60)]
    [InlineData(144)]
    public void Bursts_are_short_over_a_third_of_a_second_apart_and_no_shifts_of_each_other(int bitsHz)
    {
        string[] codes = Codes("family = \"burst\"", 40, bitsHz);
        foreach ((int index, string code) in codes.Index())
        {
            Match[] flashes = Regex.Matches(code + code, "(?<=0)1+(?=0)").ToArray();
            Assert.All(flashes, flash => Assert.Equal(Math.Round(0.05 * bitsHz), flash.Length));
            Assert.All(flashes.Zip(flashes[1..]), pair => Assert.True(3 * (pair.Second.Index - pair.First.Index) > bitsHz));
            Assert.DoesNotContain(codes[..index], other => (other + other).Contains(code, StringComparison.Ordinal));
        }
    }

    [Fact]
    public void A_target_with_a_light_of_its_own_keeps_it()
    {
        Paradigm paradigm = ParadigmReader.Parse(
            Toml("family = \"gold\"", 2) + "[[target]]\nlabel = \"own\"\nfrequency_hz = 9\n", "p");
        Assert.Equal([63, 63, null], paradigm.Targets.Select(target => target.Code?.Bits.Length));
        Assert.Equal(9, paradigm.Targets[2].FrequencyHz);
    }

    [Theory]
    [InlineData("", 2, "line 2: 'family' is missing")]
    [InlineData("family = \"barker\"", 2, "line 3: there is no family 'barker'")]
    [InlineData("family = \"gold\"\nlength = 255", 2, "line 4: the family has no codes of 255 bits. Use one of 31, 63, 127, 511")]
    [InlineData("family = \"gold\"\nlength = 31", 40, "these are 31 codes, and 40 targets need one")]
    [InlineData("family = \"m-sequence\"\nshift = 4", 16, "these are 15 codes, and 16 targets need one")]
    [InlineData("family = \"burst\"\nmodulated = true", 2, "line 4: 'modulated' does not go with the family 'burst'")]
    [InlineData("family = \"gold\"", 0, "no target is left to take a code")]
    [InlineData("family = \"burst\"", 257, "2 to 256 [[target]] tables")]
    public void A_mistake_is_named(string table, int targets, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Codes(table, targets)).Message, StringComparison.Ordinal);

    private static string Toml(string table, int targets, int bitsHz = 60) => $"code_hz = {bitsHz}\n[codes]\n{table}\n"
        + string.Concat(Enumerable.Range(0, targets).Select(target => $"[[target]]\nlabel = {target}\n"));

    private static string[] Codes(string table, int targets, int bitsHz = 60) =>
        Codes(ParadigmReader.Parse(Toml(table, targets, bitsHz), "p"));

    private static string[] Codes(Paradigm paradigm) => [.. paradigm.Targets.Select(target => target.Code!.Bits)];

    private static IEnumerable<int> Correlations(string one, string other) => Enumerable.Range(0, one.Length)
        .Select(shift => one.Select((bit, index) => bit == other[(index + shift) % other.Length] ? 1 : -1).Sum());
}
