using PhaseBci.Core.Recordings;
using PhaseBci.Stimulus.Timing;

namespace PhaseBci.Stimulus.Tests.Timing;

public class DisplayCheckTests
{
    [Theory]
    [InlineData(59.94, 60)]
    [InlineData(60, 0)]
    [InlineData(75, 75)]
    [InlineData(119.88, 120)]
    [InlineData(143.96, 144)]
    [InlineData(240, 240)]
    public void A_steady_display_is_good_and_its_rate_is_measured_not_believed(double refreshHz, double reportedHz)
    {
        DisplayCheck check =
            Check(new ModelMonitor(refreshHz) { ReportedRefreshHz = reportedHz, WakeUpSeconds = 0.0002 }, "keyboard40");
        Assert.Equal(DisplayVerdict.Good, check.Verdict);
        Assert.Equal(1, check.RefreshHz / refreshHz, 0.0001);
        Assert.InRange(check.Timing.Intervals, 60, 250);
        Assert.Equal(0.0002 / Math.Sqrt(6), check.Timing.SpreadSeconds, 0.00002);
    }

    [Theory]
    [InlineData(0.0005, 60)]
    [InlineData(0.0005, 0)]
    [InlineData(0.005, 0)]
    [InlineData(1 / 60.0, 0)]
    public void Flips_that_do_not_wait_are_found_whatever_the_driver_says(double drawSeconds, double reportedHz)
    {
        DisplayCheck check =
            Check(new ModelMonitor { Sync = Sync.None, DrawSeconds = drawSeconds, ReportedRefreshHz = reportedHz });
        Assert.Equal((DisplayVerdict.Unfit, false), (check.Verdict, check.Timing.HasVsync));
        Assert.Equal(1 / drawSeconds, check.Timing.MeasuredRefreshHz, 3);
        Assert.StartsWith("There is no vsync", check.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void Without_vsync_nothing_flickers()
    {
        using var monitor = new ModelMonitor { Sync = Sync.None };
        Rig rig = new Rig(monitor).Checked();
        rig.Loop.Show(new Scene { FlickerId = 1 });
        Assert.DoesNotContain(rig.Step(100), frame => frame.Flickers);
        Assert.False(rig.Loop.IsReady);
    }

    [Theory]
    [InlineData(0, 60)]
    [InlineData(75, 75)]
    public void Overridden_without_vsync_the_clock_paces_the_frames_and_the_log_is_true(double reportedHz, double pacedHz)
    {
        using var monitor = new ModelMonitor { Sync = Sync.None, ReportedRefreshHz = reportedHz };
        Rig rig = new Rig(monitor, options: Rig.Overridden).Flickering();
        Frame onset = rig.Frames[^1];
        monitor.Stall(periods: 2.5);
        Frame last = rig.Step(300)[^1];
        Assert.Equal(last.Index / pacedHz, last.ShownSeconds - onset.ShownSeconds, 6);
        Assert.Equal(monitor.Shown.Select(shown => shown.Seconds), rig.Frames.Select(frame => frame.ShownSeconds));
    }

    [Theory]
    [InlineData(60, 0)]
    [InlineData(144, 0)]
    [InlineData(144, 0.01)]
    public void Variable_refresh_fails_even_where_its_intervals_look_steady(double refreshHz, double wakeUpSeconds)
    {
        DisplayCheck check = Check(new ModelMonitor(refreshHz) { Sync = Sync.Variable, WakeUpSeconds = wakeUpSeconds });
        Assert.Equal(DisplayVerdict.Unfit, check.Verdict);
        Assert.Contains("Turn off variable refresh", check.Advice, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.001, 0, DisplayVerdict.Usable)]
    [InlineData(0.005, 0, DisplayVerdict.Unfit)]
    [InlineData(0, 0.015, DisplayVerdict.Usable)]
    [InlineData(0, 0.25, DisplayVerdict.Unfit)]
    public void Spread_and_missed_refreshes_lower_the_verdict_and_leave_the_rate(
        double wakeUp, double missed, DisplayVerdict verdict)
    {
        DisplayCheck check = Check(new ModelMonitor { WakeUpSeconds = wakeUp, MissedShare = missed }, seconds: 20);
        Assert.Equal(verdict, check.Verdict);
        Assert.Equal(60, check.RefreshHz, 0.01);
        Assert.Equal(missed > 0, check.Timing.MissedRefreshes > 0);
    }

    [Fact]
    public void A_display_that_runs_at_half_its_claim_is_unfit() =>
        Assert.Contains("reports 120 Hz", Check(new ModelMonitor { ReportedRefreshHz = 120 }).Advice, StringComparison.Ordinal);

    [Fact]
    public void A_rough_start_is_measured_again()
    {
        using var monitor = new ModelMonitor { MissedShare = 0.3 };
        var rig = new Rig(monitor);
        rig.Step(60);
        monitor.MissedShare = 0;
        Assert.Equal(DisplayVerdict.Good, rig.Checked().Loop.Check!.Verdict);
    }

    [Theory]
    [InlineData(Waveform.Square, 31, 0, "above half")]
    [InlineData(Waveform.Square, 10, 20, "'a' and 'b' show the same frames")]
    [InlineData(Waveform.Square, 10.01, 0, "'a' and 'b' show the same frames")]
    [InlineData(Waveform.Sine, 30, 0, "same light in every frame")]
    public void A_paradigm_that_the_rate_cannot_show_is_refused_even_when_overridden(
        Waveform wave, double hz, double phase, string why)
    {
        var paradigm = new Paradigm { Name = "", Waveform = wave, Targets = [new("a", "a", 10), new("b", "b", hz, phase)] };
        using var monitor = new ModelMonitor();
        StimulusLoop loop = new Rig(monitor, paradigm, Rig.Overridden).Checked().Loop;
        Assert.Equal((DisplayVerdict.CannotShow, false), (loop.Check!.Verdict, loop.IsReady));
        Assert.Contains(why, loop.Check.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void Every_built_in_paradigm_of_frequencies_can_be_shown_at_every_common_rate() =>
        Assert.All(BuiltInParadigms.Names.Select(BuiltInParadigms.Get).Where(paradigm => paradigm.IsPeriodic), paradigm =>
            Assert.All([59.94, 60, 75, 119.88, 143.96, 165, 240], rate => Assert.Null(ParadigmFit.Obstacle(paradigm, rate))));

    [Theory]
    [InlineData("code40")]
    [InlineData("calm40")]
    public void Codes_are_shown_at_multiples_of_their_rate_and_at_no_other_even_on_request(string name)
    {
        Assert.All([59.94, 119.88, 240], rate => Assert.Equal(DisplayVerdict.Good, Check(new ModelMonitor(rate), name).Verdict));
        using var monitor = new ModelMonitor(144);
        StimulusLoop loop = new Rig(monitor, name, Rig.Overridden).Checked().Loop;
        Assert.Equal((DisplayVerdict.CannotShow, false), (loop.Check!.Verdict, loop.IsReady));
        Assert.Contains("the display's 144 Hz is no multiple of that", loop.Check.Advice, StringComparison.Ordinal);
    }

    [Fact]
    public void The_true_frequencies_are_reported() =>
        Assert.Equal(
            [13, 14, 14.985, 16, 17], Check(new ModelMonitor(59.94), "frequency5").FrequenciesHz.Select(hz => Math.Round(hz, 4)));

    private static DisplayCheck Check(ModelMonitor monitor, string paradigm = "phase6", double seconds = 1)
    {
        DisplayCheck? check =
            DisplayCheck.Measure(monitor, BuiltInParadigms.Get(paradigm), new ScreenSetup(), seconds, CancellationToken.None);
        Assert.All(monitor.Shown, shown => Assert.Empty(shown.Light));
        return check!;
    }
}
