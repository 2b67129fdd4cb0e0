using PhaseBci.Acquisition.Lsl;
using PhaseBci.Acquisition.Lsl.Managed;

namespace PhaseBci.Acquisition.Tests.Lsl;

public class ClockOffsetTests
{
    [Fact]
    public void The_offset_is_known_on_opening_and_follows_the_sender_s_clock()
    {
        var far = new ManualClock(5000);
        using IOutlet outlet = new ManagedLsl(TestLsl.Options() with { Clock = far }).OpenOutlet(TestLsl.Eeg());
        using IInlet inlet = new ManagedLsl(TestLsl.Options() with { Clock = new ManualClock(1000) }).Connect(outlet);
        Assert.Equal(new ClockOffset(5000, -4000, 0), inlet.Offset);
        far.Advance(0.25);
        Eventually.True(() => inlet.Offset.OffsetSeconds == -4000.25, "a new measurement");
    }

    [Fact]
    public void The_skew_to_liblsl_follows_a_sleep_and_is_not_bent_by_a_thread_that_is_held_up()
    {
        var clock = new ManualClock();
        double asleepSeconds = 0;
        int holdUps = 0;
        var skew = new ClockSkew(clock, () =>
        {
            clock.Advance(holdUps-- > 0 ? 0.25 : 0);
            return clock.NowSeconds + asleepSeconds;
        });
        double Read(double asleep, int heldUp)
        {
            asleepSeconds = asleep;
            holdUps = heldUp;
            return skew.Read();
        }

        Assert.Equal([0, -3600, -3600, -3660], [Read(0, 1), Read(3600, 3), Read(3600, 1), Read(3660, 0)]);
    }

    [Theory]
    [InlineData(" 7 10 110.25 110.5", -100.0)]
    [InlineData(" 7 10 10.125 10.375", 0.0)]
    [InlineData(" 6 10 110.25 110.5", null)]
    [InlineData(" 7 10 110.5 110.25", null)]
    [InlineData(" 7 10 1e999 1e999", null)]
    public void An_answer_gives_the_offset_and_one_within_the_round_trip_counts_as_none(string answer, double? offsetSeconds) =>
        Assert.Equal(
            offsetSeconds, new TimeProbe(7, 10).ReadAnswer(System.Text.Encoding.UTF8.GetBytes(answer), 10.75)?.OffsetSeconds);

    [Theory]
    [InlineData(2, 5.0001, 0.0003, true)]
    [InlineData(2, 5.02, 0.05, false)]
    [InlineData(600, 5.02, 0.05, true)]
    [InlineData(2, 9, 0.05, true)]
    public void A_measurement_over_a_busy_link_does_not_replace_a_good_fresh_one(
        double age, double offset, double roundTrip, bool replaces) =>
        Assert.Equal(
            replaces, ClockTracker.Improves(new ClockOffset(100 + age, offset, roundTrip), new ClockOffset(100, 5, 0.0002)));
}
