using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Tests.Trust;

/// <summary>The least that the rule which ships must reach on real EEG, with learning on.</summary>
public sealed class TrustTests
{
    [Fact]
    public void Eyes_that_move_are_followed_after_a_calibration()
    {
        Tally tally = Row("gaze12-cued");

        Holds(tally, right: 282, wrong: 3);
        Assert.InRange(tally.Seconds, 0, 1.2);
        Assert.InRange(tally.RestSelections, 0, 1);
        Assert.Equal(tally.Precision, tally.Claimed, 0.03);
    }

    [Fact]
    public void Eyes_that_move_are_followed_from_nothing() => Holds(Row("gaze12"), right: 270, wrong: 6);

    [Fact]
    public void Looks_are_found_in_a_flicker_with_no_break()
    {
        Tally tally = Row("gaze12-self-paced");

        Holds(tally, right: 280, wrong: 3);
        Assert.InRange(tally.Seconds, 0, 0.8);
    }

    [Fact]
    public void A_flicker_with_no_break_is_learnt_from_nothing() => Holds(Row("gaze12-self-paced-uncued"), right: 200, wrong: 6);

    [Fact]
    public void Eyes_that_are_ready_pay_little_for_the_caution()
    {
        Tally tally = Row("jfpm12");

        Assert.InRange(tally.Right, 0.98 * tally.Looks, tally.Looks);
        Assert.InRange(tally.BitsPerMinute, 155, 1000);
        Assert.Equal(tally.Precision, tally.Claimed, 0.03);
    }

    [Theory]
    [InlineData("rest")]
    [InlineData("rest-self-paced")]
    public void People_at_rest_seldom_select(string row)
    {
        Tally tally = Row(row);

        Assert.InRange(tally.RestMinutes, 25, 31);
        Assert.InRange(tally.RestSelections, 0, 4);
        Assert.DoesNotContain(tally.Warnings, BlamesTheParadigm);
    }

    [Fact]
    public void Real_shifts_of_gaze_are_told_from_rest()
    {
        Tally tally = Row("gaze4");

        Assert.InRange(tally.Right, 120, 133);
        Assert.InRange(tally.RestSelections, 0, 7);
    }

    [Fact]
    public void Lights_that_run_free_are_seldom_selected_between_two_looks() =>
        Holds(Tally.Pool([Row("gaze4-self-paced"), Row("led3-self-paced")]), right: 140, wrong: 9);

    [Fact]
    public void A_noisy_headset_makes_it_slower_and_not_wrong() => Holds(Row("unicorn4"), right: 140, wrong: 8);

    [Fact]
    public void Forced_to_choose_on_a_noisy_headset_nobody_is_far_behind_cca()
    {
        var request = new TrainingRequest { WindowSeconds = 3.8 };
        Tally cca = PublicSets.Each(
            "unicorn4", "*.edf", files =>
                PublicSets.Evaluate(PublicSets.Cut("unicorn4", files), request with { Decoder = "cca" }));

        Assert.All(
            PublicSets.Paced("unicorn4", "*.edf", request: request).People.Zip(cca.People),
            person => Assert.InRange(person.First.Right, person.Second.Right - (0.08 * person.First.Looks), person.First.Looks));
    }

    [Theory]
    [InlineData("screen-leak", 36, "follows the screen")]
    [InlineData("steady-line", 36, "steady line at 11.8 Hz")]
    [InlineData("long-lag", 0, null)]
    public void A_fault_does_not_make_it_sure_and_wrong(string row, int right, string? cause)
    {
        Tally tally = Row(row);

        Assert.InRange(tally.SureAndWrong + tally.RestSelections, 0, 2);
        Assert.InRange(tally.Right, Math.Max(right, tally.Looks / 2), tally.Looks);
        Assert.True(cause is null || tally.Warnings.Any(warning => warning.Contains(cause, StringComparison.Ordinal)));
    }

    [Fact]
    public void Another_paradigm_is_noticed_and_its_frequencies_are_named()
    {
        Tally tally = Row("wrong-frequencies");
        Tally s04 = tally.People[2];

        Assert.InRange(tally.Selections.Count, 0, 4 * tally.People.Count);
        Assert.All(tally.People, person => Assert.Contains(person.Warnings, BlamesTheParadigm));
        Assert.InRange(s04.Selections.Count, 0, 6);
        Assert.Contains("paradigm", s04.Warnings.Single(BlamesTheParadigm), StringComparison.Ordinal);

        // The flicker was at 12.25, 12.75 and 13.25 Hz, among others.
        Assert.Matches(@"12\.[23], 12\.[78], 13\.[23]", s04.Warnings.Single(BlamesTheParadigm));
    }

    [Theory]
    [InlineData("phase6", 0.05)]
    [InlineData("dry32", 0.04)]
    public void Where_targets_differ_by_a_lag_alone_it_claims_no_more_than_it_gets(string row, double points)
    {
        Tally tally = Row(row);

        Assert.Equal(tally.Precision, tally.Claimed, points);
        Assert.InRange(tally.SureAndWrong, 0, 0.05 * tally.Looks);
        Assert.InRange(tally.Right, tally.Looks / 2, tally.Looks);
    }

    private static bool BlamesTheParadigm(string warning) => warning.Contains("has no target", StringComparison.Ordinal);

    private static Tally Row(string name)
    {
        Tally tally = TrustTable.Rows[name]();
        TestContext.Current.TestOutputHelper!.WriteLine($"{name}: {tally}");
        return tally;
    }

    private static void Holds(Tally tally, int right, int wrong)
    {
        Assert.InRange(tally.Right, right, tally.Looks);
        Assert.InRange(tally.Wrong, 0, wrong);
    }
}
