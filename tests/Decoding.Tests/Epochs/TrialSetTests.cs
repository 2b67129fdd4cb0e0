using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Tests.Epochs;

public class TrialSetTests
{
    private static readonly Session TwoBlocks = Session.Make(2);

    [Fact]
    public void An_epoch_is_aligned_to_the_sample_nearest_its_marker()
    {
        Session late = TwoBlocks with { Events = [new Marker(103.0015, "a"), new Marker(105.0025, "b")] };
        TrialSet set =
            late.Change((time, channel, sample) => sample[channel] + (Math.Abs((time % 2) - 1.4) < 1e-4 ? 900 : 0)).Cut();

        Assert.Equal([100, 99], set.Trials.Select(trial => Peak(trial.Epoch)));
        Assert.Equal(-0.0015, set.Trials[0].Epoch.FirstSampleSeconds, 9);
        Assert.Equal(0.0015, set.Trials[1].Epoch.FirstSampleSeconds, 9);
    }

    [Fact]
    public void Decimation_is_counted_from_each_onset()
    {
        Session fast = Session.Make(1, rateHz: 1000);
        TrialSet set =
            (fast with { Events = [.. Enumerable.Range(0, 4).Select(step => new Marker(101 + (step * 0.001), "a"))] }).Cut();

        Assert.Equal(250, set.SampleRateHz);
        Assert.All(set.Trials, trial => Assert.Equal(0, trial.Epoch.FirstSampleSeconds, 9));
        Assert.Equal(4, set.Trials.Select(trial => trial.Epoch.Samples(0, 0, 1)[0]).Distinct().Count());
    }

    [Fact]
    public void A_gap_is_rejected_and_later_samples_stay_aligned()
    {
        Session spiked = TwoBlocks.Change((time, channel, sample) => sample[channel] + (Math.Abs(time - 102) < 1e-4 ? 900 : 0));
        Epoch epoch = spiked.Lose(101.399, 101.599).Cut().Trials[0].Epoch;

        Assert.Equal(250, Peak(epoch));
        Assert.Equal(100, epoch.Rejected(0, epoch.Length).IndexOf(true));
        Assert.InRange(epoch.Rejected(0, epoch.Length).LastIndexOf(true), 149, 160);
        Assert.False(epoch.Samples(0, 100, 50).ContainsAnyExcept(0));
    }

    [Fact]
    public void A_trial_whose_onset_falls_in_a_gap_keeps_what_follows()
    {
        Session spiked = TwoBlocks.Change((time, channel, sample) => sample[channel] + (Math.Abs(time - 104) < 1e-4 ? 900 : 0));
        Epoch epoch = spiked.Lose(102.2, 103.3).Cut().Trials[1].Epoch;

        Assert.Equal(250, Peak(epoch));
        Assert.InRange(epoch.Rejected(0, epoch.Length).IndexOf(false), 75, 100);
    }

    [Theory]
    [InlineData(float.NaN)]
    [InlineData(float.PositiveInfinity)]
    [InlineData(3e38)]
    public void A_value_that_is_no_number_spoils_only_the_samples_near_it(float value)
    {
        Epoch epoch = TwoBlocks.Change((time, channel, sample) =>
            channel == 1 && Math.Abs(time - 101.4) < 1e-4 ? value : sample[channel]).Cut().Trials[0].Epoch;

        Assert.Equal(100, epoch.Rejected(0, epoch.Length).IndexOf(true));
        Assert.InRange(epoch.Rejected(0, epoch.Length).Count(true), 1, 11);
        Assert.All(epoch.Samples(1, 0, epoch.Length).ToArray(), sample => Assert.InRange(sample, -100, 100));
    }

    [Fact]
    public void An_offset_of_100_mV_leaves_no_trace_even_in_a_trial_at_the_first_sample()
    {
        Session atOnce = TwoBlocks with { Events = [new Marker(Session.StartSeconds, "a")] };
        Epoch plain = atOnce.Cut().Trials[0].Epoch;
        Epoch offset = atOnce.Change((_, channel, sample) => sample[channel] + 100_000.0).Cut().Trials[0].Epoch;

        Assert.False(offset.Rejected(0, offset.Length).Contains(true));
        Assert.Equal(plain.Samples(0, 0, 400).ToArray(), offset.Samples(0, 0, 400).ToArray(), (a, b) => Math.Abs(a - b) < 0.02);
    }

    [Fact]
    public void An_epoch_knows_the_true_period_of_an_amplifier_that_runs_fast()
    {
        Session fast = TwoBlocks with { Seconds = [.. TwoBlocks.Seconds.Select(time => 100 + ((time - 100) / 1.001))] };
        Assert.Equal(1 / 250.25, fast.Cut().Trials[^1].Epoch.PeriodSeconds, 2e-7);
    }

    [Fact]
    public void Blocks_count_each_target_s_trials_across_the_recordings()
    {
        Session other = TwoBlocks with { Events = [new(101, "b"), new(103, "rest"), new(105, "noise"), new(107, "b")] };
        TrialSet set = TrialSet.Cut(
            [TwoBlocks.Recording, other.Recording], Session.FourKeys, cancellation: TestContext.Current.CancellationToken);

        Assert.Equal([0, 0, 0, 0, 1, 1, 1, 1, 2, 0, 3], set.Trials.Select(trial => trial.Block));
        Assert.Equal(4, set.Blocks);
    }

    [Fact]
    public void An_epoch_holds_the_frames_of_its_own_flicker_from_its_onset()
    {
        Frame[] frames = [new(7, 100.7, 60), new(Frame.Still, 100.8, 60), new(0, 101, 60), new(1, 101.02, 60), new(0, 103, 60)];
        Epoch epoch = (TwoBlocks with { Frames = frames }).Cut().Trials[0].Epoch;

        Assert.Equal(
            [(Frame.Still, -0.2), (0, 0), (1, 0.02)],
            epoch.Frames.Select(frame => (frame.Index, Math.Round(frame.ShownSeconds, 6))));
    }

    [Fact]
    public void A_recording_without_the_paradigm_s_markers_is_refused_with_the_events_that_it_has()
    {
        var refusal = Assert.Throws<InputException>(() =>
            (TwoBlocks with { Events = [new(101, "S 1"), new(103, "S 2"), new(105, "S 1")] }).Cut());
        Assert.Contains("its events are 'S 1', 'S 2'.", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Recordings_of_two_rates_are_refused()
    {
        var refusal = Assert.Throws<InputException>(() => TrialSet.Cut(
            [TwoBlocks.Recording, Session.Make(1, rateHz: 256).Recording], Session.FourKeys,
            cancellation: TestContext.Current.CancellationToken));
        Assert.Matches("256 Hz.*250 Hz", refusal.Message);
    }

    private static int Peak(Epoch epoch) =>
        System.Numerics.Tensors.TensorPrimitives.IndexOfMax(epoch.Samples(0, 0, epoch.Length));
}
