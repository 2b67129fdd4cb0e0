using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Live.Calibrating;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;

namespace PhaseBci.Live.Tests.Runs;

public class CalibrationSessionTests
{
    private static readonly Paradigm Five = BuiltInParadigms.Get("frequency5");
    private static readonly CalibrationPlan Plan = CalibrationPlan.Blocks(Five, blocks: 1, rest: false, seed: 1);

    [Fact]
    public void Each_trial_is_cued_then_flickers_for_its_time_and_is_marked_on_its_first_frame()
    {
        using var bench = new Bench(Five);
        var plan = CalibrationPlan.Blocks(Five, blocks: 2, rest: true, seed: 3) with { Repeats = 0 };
        new CalibrationSession(bench.Run, Five, plan).Run();

        Assert.Equal(plan.Trials, bench.Markers.Select(marker => Five.GazeOf(marker.Text)!.Value));
        Assert.Equal([2, 2, 2, 2, 2, 4], plan.Trials.CountBy(gaze => gaze).Select(count => count.Value).Order());
        Assert.Equal(
            bench.Frames.Where(frame => frame.Index == 0).Select(frame => frame.ShownSeconds),
            bench.Markers.Select(m => m.Seconds));
        Assert.Equal(14 * 180, bench.Frames.Count(frame => frame.Flickers));
        Assert.All(bench.Markers.Zip(bench.Layouts), pair => Assert.InRange(pair.First.Seconds - pair.Second.Seconds, 0.7, 0.76));
    }

    [Fact]
    public void A_trial_with_a_gap_is_shown_again_and_never_trained_on()
    {
        using var bench = new Bench(Five);
        bench.EachFrame = () => bench.DropsSamples = bench.Markers.Count == 2 && bench.FlickeredSeconds is > 1 and < 1.5;
        var session = new CalibrationSession(bench.Run, Five, Plan);
        session.Run();
        bench.Run.WaitFor(1);

        Assert.Equal(RecordedTrials.DiscardMarker, bench.Markers[2].Text);
        Assert.True(session.IsComplete);
        var trials = RecordedTrials.Cut([bench.Recording], null, CancellationToken.None).Trials;
        Assert.Equal([0, 1, 2, 3, 4], trials.Select(trial => trial.Gaze.Target).Order());
        Assert.DoesNotContain(bench.Markers[1].Seconds, trials.Select(trial => trial.OnsetSeconds));
    }

    [Fact]
    public void A_trial_that_is_rejected_every_time_does_not_hold_the_subject_for_ever()
    {
        using var bench = new Bench(Five);
        bench.EachFrame = () => bench.DropsSamples = bench.FlickeredSeconds is > 1 and < 1.5;
        var session = new CalibrationSession(bench.Run, Five, Plan);
        session.Run();
        Assert.Equal((5, 10), (session.Kept, session.Repeated));
    }

    [Fact]
    public void A_pause_stops_the_flicker_at_once_and_the_trial_comes_again()
    {
        using var bench = new Bench(Five);
        double? paused = null;
        bench.EachFrame = () =>
        {
            if (paused is null && bench.FlickeredSeconds > 1)
            {
                paused = bench.NowSeconds;
                bench.Orders.Enqueue(new Order(OrderKind.Pause));
            }
            else if (bench.Run.Phase == RunPhase.Paused && bench.NowSeconds > paused + 30)
            {
                bench.Orders.Enqueue(new Order(OrderKind.Resume));
            }
        };
        new CalibrationSession(bench.Run, Five, Plan with { Repeats = 0 }).Run();

        Assert.DoesNotContain(bench.Frames, frame => frame.Flickers && frame.ShownSeconds - paused is > 0.06 and < 30);
        Assert.Equal(
            [bench.Markers[0].Text, RecordedTrials.DiscardMarker, bench.Markers[0].Text],
            bench.Markers.Take(3).Select(m => m.Text));
        Assert.Equal(Plan.Trials, bench.Recording.GazesOf(Five));
    }

    [Theory]
    [InlineData(false, 20)]
    [InlineData(true, 0)]
    public void A_break_ends_by_itself_or_when_it_is_told_to(bool told, int seconds)
    {
        using var bench = new Bench(Five);
        int frames = 0;
        bench.EachFrame = () =>
        {
            if (bench.Run.Phase == RunPhase.Break && frames++ == 0 && told)
            {
                bench.Orders.Enqueue(new Order(OrderKind.Resume));
            }
        };
        new CalibrationSession(bench.Run, Five, Plan with { TrialsBetweenBreaks = 3, Repeats = 0 }).Run();
        Assert.InRange(frames, (60 * seconds) + (told ? 1 : 0), (60 * seconds) + 3);
    }

    [Fact]
    public void A_calibration_that_was_stopped_goes_on_with_what_is_left()
    {
        using var bench = new Bench(Five);
        bench.EachFrame = () =>
        {
            if (bench.Markers.Count == 3)
            {
                bench.Stop();
            }
        };
        var session = new CalibrationSession(bench.Run, Five, Plan with { Repeats = 0 });
        session.Run();

        Assert.False(session.IsComplete);
        Assert.Equal(Plan.Trials.Skip(2), Plan.Without(bench.Recording.GazesOf(Five)).Trials);
    }

    [Fact]
    public void A_session_that_was_stopped_in_its_first_trial_is_passed_over_when_the_next_is_trained_on()
    {
        using Bench stopped = new(Five), resumed = new(Five);
        stopped.EachFrame = () =>
        {
            if (stopped.Markers.Count == 1)
            {
                stopped.Stop();
            }
        };

        new CalibrationSession(stopped.Run, Five, Plan).Run();
        new CalibrationSession(resumed.Run, Five, Plan).Run();

        Assert.Equal(5, RecordedTrials.Cut([stopped.Recording, resumed.Recording], null, CancellationToken.None).Trials.Count);
        Assert.Throws<InputException>(() => RecordedTrials.Cut([stopped.Recording], null, CancellationToken.None));
    }

    [Fact]
    public void A_stream_that_declares_a_wrong_rate_waits_for_the_operator_s_choice()
    {
        using var undecided = new Bench(Five) { MeasuredRateHz = 200 };
        string refusal = Assert.Throws<InputException>(() => undecided.Run.AwaitReady()).Message;
        Assert.Contains(
            "declares 250 Hz but delivers 200 Hz. Say which to believe, as in --rate 200", refusal, StringComparison.Ordinal);

        using var decided = new Bench(Five, edits: new SignalEdits { RateHz = 200 }) { MeasuredRateHz = 200 };
        Assert.True(decided.Run.AwaitReady());
        Assert.Equal(200, decided.Run.Decoder.Signal.SampleRateHz);
    }

    [Fact]
    public void A_paradigm_that_the_display_cannot_show_never_flickers()
    {
        using var bench = new Bench(Five, refreshHz: 30);
        Assert.Throws<InputException>(new CalibrationSession(bench.Run, Five, Plan).Run);
        Assert.DoesNotContain(bench.Frames, frame => frame.Flickers);
    }

    [Fact]
    public void The_papers_protocols_are_as_published()
    {
        var phases = Protocol.Preset("mlmvn", seed: 1);
        Assert.Equal(
            (120, 5, 1),
            (phases.Plan(false, 1).Trials.Count, phases.Paradigm.Trial.StimulusSeconds, phases.Paradigm.Trial.CueSeconds));
        Assert.Equal(Enumerable.Range(0, 120).Select(trial => Gaze.At(trial % 6)), phases.Plan(false, 1).Trials);
        Assert.Equal(
            new Appearance { SizeCentimetres = 6, ColumnGapCentimetres = 7.5, RowGapCentimetres = 7.75, Fixation = true },
            ParadigmReader.Parse(phases.Paradigm.ToToml(), "the preset").Appearance);
        Assert.Contains("format = 2", phases.Paradigm.ToToml(), StringComparison.Ordinal);

        var delays = Protocol.Preset("tdnn", seed: 1);
        Assert.Equal(
            (25, 20, 2),
            (delays.Plan(false, 1).Trials.Count, delays.Paradigm.Trial.StimulusSeconds, delays.Paradigm.Trial.LatencySeconds));

        var doubles = Protocol.Preset("cvcnn", seed: 1);
        Assert.Equal(
            (100, 5, 2),
            (doubles.Plan(false, 1).Trials.Count, doubles.Paradigm.Trial.StimulusSeconds, doubles.Paradigm.Trial.CueSeconds));

        var patterns = Protocol.Preset("patterns", seed: 1);
        CalibrationPlan plan = patterns.Plan(false, 1);
        Assert.Equal(
            (200, 20, 5.7), (plan.Trials.Distinct().Count(), plan.TrialsBetweenBreaks, patterns.Paradigm.Appearance.SizeDegrees));
        Assert.Equal((2, 3), (patterns.Paradigm.Trial.CueSeconds, patterns.Paradigm.Trial.CueSeconds + plan.CueJitterSeconds));
    }
}
