using MathNet.Numerics.Distributions;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.Decoding.Tests.Evaluation;

public class WeakTargetSearchTests
{
    private static readonly Paradigm Keyboard = BuiltInParadigms.Get("keyboard40");

    [Fact]
    public void One_block_shows_a_weak_band()
    {
        List<int> weak = Search(Keyboard, blocks: 1, seed: 1, target => target.FrequencyHz is >= 12 and <= 13.4 ? 1 : 6);
        Assert.Equal([(12, 13.4)], WeakTargetSearch.Bands(Keyboard, weak));
    }

    [Fact]
    public void Several_blocks_show_weak_codes_although_none_was_missed()
    {
        Paradigm codes = BuiltInParadigms.Get("code40");
        List<int> weak = Search(codes, blocks: 5, seed: 1, target => target.Label is "q" or "m" ? 3 : 12);
        Assert.Equal(["m", "q"], weak.Select(target => codes.Targets[target].Label).Order());
        Assert.Empty(WeakTargetSearch.Bands(codes, weak));
    }

    [Fact]
    public void A_small_difference_is_no_weakness_however_certain() =>
        Assert.Empty(Search(Keyboard, blocks: 5, seed: 1, target => target.FrequencyHz > 14 ? 8 : 12));

    [Fact]
    public void Noise_alone_seldom_makes_a_target_weak() => Assert.InRange(
        Enumerable.Range(0, 60).Count(seed => Search(BuiltInParadigms.Get("frequency5"), 4, seed, _ => 1).Count > 0), 0, 6);

    private static List<int> Search(Paradigm paradigm, int blocks, int seed, Func<Target, double> lead)
    {
        var random = new Random(seed);
        return WeakTargetSearch.Trailing(paradigm, [..
            from block in Enumerable.Range(0, blocks)
            from target in paradigm.Targets.Index()
            select (target.Index, Normal.Sample(random, lead(target.Item), 1))]);
    }
}
