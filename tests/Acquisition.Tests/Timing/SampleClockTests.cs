using CsCheck;
using PhaseBci.Acquisition.Timing;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Tests.Timing;

public class SampleClockTests
{
    private const double RateHz = 250;
    private const double Period = 1 / RateHz;

    private readonly SampleClock _clock = new(1, RateHz);

    public static TheoryData<int, double, double> Packets => new()
    {
        { 9, 10e-6, 0 },
        { 9, 10e-6, 0.003 },
        { 25, 0, 0.003 },
        { 125, 0, 0.002 },
        { 12, Period, 0.012 },
        { 1, 0, 0.010 },
    };

    [Fact]
    public void Well_stamped_samples_come_out_at_once_with_their_own_stamps()
    {
        var block = new SampleBlock(1, 8);
        _clock.SetOffset(-20);
        _clock.Add(Link.Start - Period, [0]);
        foreach (Sent sent in Link.Exact(RateHz, 5))
        {
            _clock.Add(sent.StampSeconds, [0]);
            Assert.True(_clock.Read(block));
            Assert.Equal(sent.StampSeconds - 20, block.Seconds[^1], 1e-9);
        }

        Assert.Empty(_clock.Warnings);
    }

    [Fact]
    public void A_burst_comes_out_with_its_last_sample()
    {
        var block = new SampleBlock(1, 1024);
        int added = 0;
        int read = 0;
        foreach (Sent[] burst in Link.Exact(RateHz, 10).InPackets(9, 10e-6, 0.002).Chunk(9))
        {
            Array.ForEach(burst, sent => _clock.Add(sent.StampSeconds, [added++]));
            read += _clock.Read(block) ? block.Count : 0;
            Assert.True(read == added || added < 2 * RateHz);
        }
    }

    [Theory]
    [MemberData(nameof(Packets))]
    public void Bursts_shared_stamps_and_backward_steps_give_an_even_clock(int size, double spacingSeconds, double jitterSeconds)
    {
        for (int seed = 0; seed < 5; seed++)
        {
            Sent[] samples = Link.Exact(RateHz, 40).InPackets(size, spacingSeconds, jitterSeconds, seed);
            double[] times = samples.Through(new SampleClock(1, RateHz));
            Assert.Empty(times.Gaps(RateHz));
            Assert.InRange(times.WorstErrorSeconds(samples, from: 1000), 0, Period);
            Assert.All(
                times.Skip(1000).Zip(times.Skip(1001)), pair => Assert.Equal(Period, pair.Second - pair.First, 0.02 * Period));
        }
    }

    [Theory]
    [MemberData(nameof(Packets))]
    public void A_loss_is_marked_and_later_samples_stay_aligned(int size, double spacingSeconds, double jitterSeconds)
    {
        Sent[] all = Link.Exact(RateHz, 40).InPackets(size, spacingSeconds, jitterSeconds);
        int first = 5000 / size * size;
        int lost = Math.Max(size, 9);
        Sent[] samples = [.. all[..first], .. all[(first + lost)..]];
        double[] times = samples.Through(_clock);
        Assert.Equal([first], times.Gaps(RateHz));
        Assert.InRange(times.WorstErrorSeconds(samples, from: 1000), 0, Period);
        Assert.Equal(RateHz, _clock.MeasuredRateHz, 0.1);
    }

    [Theory]
    [InlineData(1, 0.002)]
    [InlineData(4, 0.02)]
    [InlineData(4, 0.05)]
    public void Frequent_losses_are_not_taken_for_a_slow_board(int size, double share)
    {
        var random = new Random(3);
        Sent[] samples =
            [.. Link.Exact(RateHz, 60).Chunk(size).Where(_ => random.NextDouble() > share).SelectMany(packet => packet)];
        double[] times = samples.Through(_clock);
        int[] losses = samples.Select(sent => sent.TrueSeconds).ToArray().Gaps(RateHz);
        Assert.Equal(losses.Where(sample => sample > 1000), times.Gaps(RateHz).Where(sample => sample > 1000));
        Assert.InRange(times.WorstErrorSeconds(samples, from: 2500), 0, Period / 2);
        Assert.Equal(RateHz, _clock.MeasuredRateHz, 0.01);
    }

    [Theory]
    [InlineData(0.1)]
    [InlineData(1.5)]
    [InlineData(9)]
    public void A_link_that_stalls_and_catches_up_has_lost_nothing(double stallSeconds)
    {
        double from = Link.Start + 10;
        double until = Link.Start + 10 + stallSeconds;
        Sent[] samples =
            [.. Link.Exact(RateHz, 30)
                .Select(sent => sent.TrueSeconds > from && sent.TrueSeconds < until ? sent with { StampSeconds = until } : sent)];
        Assert.InRange(samples.Through(_clock).WorstErrorSeconds(samples), 0, 1e-6);
    }

    [Fact]
    public void A_link_that_gains_slowly_and_falls_back_at_once_has_lost_nothing()
    {
        Sent[] samples =
            [.. Link.Exact(RateHz, 60)
                .Select((sent, i) => sent with { StampSeconds = sent.TrueSeconds + (0.002 * (7 - (i / 12 % 8))) })];
        Assert.Empty(samples.Through(_clock).Gaps(RateHz));
    }

    [Theory]
    [InlineData(1.001, 1)]
    [InlineData(0.999, 9)]
    public void A_rate_that_is_a_thousandth_off_leaves_less_than_a_sample_after_an_hour(double ratio, int size)
    {
        Sent[] samples = Link.Exact(RateHz * ratio, 3600).InPackets(size, 10e-6, 0.002);
        double[] times = samples.Through(_clock, readEvery: 50);
        Assert.Empty(times.Gaps(RateHz));
        Assert.InRange(times.WorstErrorSeconds(samples), 0, Period);
        Assert.Equal(RateHz * ratio, _clock.MeasuredRateHz, 0.01);
    }

    [Theory]
    [InlineData(200, 1, 0)]
    [InlineData(200, 9, 10e-6)]
    [InlineData(200, 10, 1 / 256.0)]
    [InlineData(250, 1, 0)]
    [InlineData(500, 10, 1 / 256.0)]
    public void A_wrongly_declared_rate_is_measured(double trueRateHz, int size, double spacingSeconds)
    {
        var clock = new SampleClock(1, 256);
        Sent[] samples = Link.Exact(trueRateHz, 20).InPackets(size, spacingSeconds, 0.001);
        double[] times = samples.Through(clock);
        Assert.Equal(trueRateHz, clock.MeasuredRateHz, 0.001 * trueRateHz);
        Assert.Empty(times.Gaps(Math.Min(256, trueRateHz)));
        Assert.InRange(
            times.WorstErrorSeconds(samples, from: samples.Length / 2),
            0,
            1 / 256.0 * Math.Max(1, size * (trueRateHz - 256) / 256));
    }

    [Fact]
    public void Unix_stamps_are_rebased_with_a_warning()
    {
        Sent[] samples = [.. Link.Exact(RateHz, 20).Select(sent => sent with { StampSeconds = sent.StampSeconds + 1.8e9 })];
        _clock.SetOffset(-1.8e9);
        Assert.InRange(samples.Through(_clock).WorstErrorSeconds(samples), 0, 1e-5);
        Assert.Contains("only as good as the link's jitter", Assert.Single(_clock.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Noisy_offsets_make_no_gaps()
    {
        var random = new Random(1);
        Sent[] samples = Link.Exact(RateHz, 20);
        double[] times = samples.Through(
            _clock, before: sample => _clock.SetOffset(sample % 500 == 0 ? 0.01 * random.NextDouble() : double.NaN));
        Assert.Empty(times.Gaps(RateHz));
        Assert.InRange(times.WorstErrorSeconds(samples), 0.001, 0.01);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(400)]
    public void After_a_clock_reset_the_new_offset_aligns_the_samples(int samplesBeforeOffset)
    {
        Sent[] all = Link.Exact(RateHz, 30);
        Sent[] samples = [.. all[..2500], .. all[5000..].Select(sent => sent with { StampSeconds = sent.StampSeconds - 4000 })];
        double[] times = samples.Through(
            _clock, before: sample => _clock.SetOffset(sample < 2500 + samplesBeforeOffset ? 0 : 4000));
        Assert.InRange(times.WorstErrorSeconds(samples, from: 2500 + samplesBeforeOffset), 0, 1e-6);
        Assert.Contains(2500, times.Gaps(RateHz));
        Assert.Equal(
            samplesBeforeOffset > 0, _clock.Warnings.Any(warning => warning.Contains("set back", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e7)]
    [InlineData(Link.Start + 3.8)]
    [InlineData(double.NaN)]
    [InlineData(double.PositiveInfinity)]
    public void One_wild_stamp_moves_nothing(double stampSeconds)
    {
        Sent[] samples = Link.Exact(RateHz, 10);
        samples[1000] = samples[1000] with { StampSeconds = stampSeconds };
        Assert.InRange(samples.Through(_clock).WorstErrorSeconds(samples), 0, 1e-6);
    }

    [Fact]
    public void Any_stamps_give_rising_times_that_do_not_depend_on_when_they_are_read()
    {
        Gen<double> step = Gen.Frequency(
            (60, Gen.Const(Period)), (20, Gen.Const(0.0)), (10, Gen.Double[-0.02, 0.05]), (1, Gen.Double[-50, 50]));
        step.Array[1, 1500].Sample(
            steps =>
            {
                double stamp = Link.Start;
                Sent[] samples = [.. steps.Select(seconds => new Sent(0, stamp += seconds))];
                Assert.Equal(
                    samples.Through(new SampleClock(1, RateHz)), samples.Through(new SampleClock(1, RateHz), readEvery: 777));
            },
            seed: "0000000000a1",
            iter: 40,
            threads: 1);
    }

    [Fact]
    public void Samples_that_go_unread_for_long_are_all_kept() =>
        Assert.Empty(Link.Exact(RateHz, 100).InPackets(9, 0, 0).Through(_clock, readEvery: 11_111).Gaps(RateHz));

    [Fact]
    public void It_allocates_nothing()
    {
        Sent[] samples = [.. Link.Exact(RateHz, 60).InPackets(9, 10e-6, 0.002).Where((_, sample) => sample / 9 % 100 != 99)];
        var block = new SampleBlock(1, 64);
        Feed(samples.AsSpan(..2500));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Feed(samples.AsSpan(2500..));
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());

        void Feed(ReadOnlySpan<Sent> part)
        {
            foreach (Sent sent in part)
            {
                _clock.SetOffset(1e-7 * sent.TrueSeconds);
                _clock.Add(sent.StampSeconds, new ReadOnlySpan<float>(in block.Add(0)[0]));
                _clock.Read(block);
                block.Count = 0;
            }
        }
    }
}
