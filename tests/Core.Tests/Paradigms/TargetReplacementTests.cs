using PhaseBci.Core.Paradigms;

namespace PhaseBci.Core.Tests.Paradigms;

public class TargetReplacementTests
{
    [Theory]
    [InlineData(14.2, 15.8)]
    [InlineData(8, 11.8)]
    [InlineData(11, 12)]
    public void A_weak_band_is_left_empty_and_every_key_keeps_its_place_and_a_frequency_of_its_own(double lowHz, double highHz)
    {
        Paradigm keyboard = BuiltInParadigms.Get("keyboard40");
        bool IsWeak(Target key) => key.FrequencyHz >= lowHz && key.FrequencyHz <= highHz;
        Paradigm chosen = keyboard.Avoiding([.. Enumerable.Range(0, 40).Where(key => IsWeak(keyboard.Targets[key]))]);

        Assert.DoesNotContain(chosen.Targets, IsWeak);
        Assert.Equal(keyboard.Targets.Select(key => key.Label), chosen.Targets.Select(key => key.Label));
        Assert.Equal(40 - keyboard.Targets.Count(IsWeak), chosen.Targets.Intersect(keyboard.Targets).Count());
        double[] rising = [.. chosen.Targets.Select(key => key.FrequencyHz).Order()];
        Assert.InRange(rising.Zip(rising[1..], (low, high) => high - low).Min(), 0.099, 0.201);
    }

    [Fact]
    public void A_weak_code_gives_way_to_one_with_the_same_flashes_that_is_no_shift_of_any_other()
    {
        Paradigm keyboard = BuiltInParadigms.Get("code40");
        Paradigm chosen = keyboard.Avoiding([3, 17]);
        string[] codes = [.. keyboard.Targets.Union(chosen.Targets).Select(key => key.Code!.Bits)];

        Assert.Equal(42, codes.Length);
        Assert.All(codes[40..], code => Assert.DoesNotMatch("000|111", code + code));
        Assert.All(codes[40..], code => Assert.Single(codes, other => (other + other).Contains(code, StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("checkerboard", 1, "Use 'choose-patterns'")]
    [InlineData("frequency5", 5, "leave no room")]
    public void What_cannot_be_replaced_is_refused(string name, int weak, string expected) => Assert.Contains(
        expected,
        Assert.Throws<InputException>(() => BuiltInParadigms.Get(name).Avoiding([.. Enumerable.Range(0, weak)])).Message,
        StringComparison.Ordinal);
}
