using MathNet.Numerics.Statistics;
using PhaseBci.App.Reports.Plots;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.App.Reports.Sections;

/// <summary>What the EEG did after each flash of the code that was looked at.</summary>
internal static class FlashResponses
{
    private const double ResponseSeconds = 0.3;
    private const int MostChannelsDrawn = 3;

    /// <summary>The mean response and its scalp map; nothing without two trials of a code.</summary>
    public static Section[] Sections(TrialSet set)
    {
        int lags = (int)(ResponseSeconds * set.SampleRateHz);
        (Epoch Epoch, int[] Flashes)[] trials =
            [.. set.Trials.Select(trial => (trial.Epoch, Flashes(set.Paradigm, trial, lags))).Where(one => one.Item2.Length > 0)];
        if (trials.Length < 2)
        {
            return [];
        }

        RunningStatistics[][] responses = [.. set.Channels.Select((_, channel) => Enumerable.Range(0, lags)
            .Select(lag => new RunningStatistics(trials.Select(trial =>
                trial.Flashes.Average(flash => (double)trial.Epoch.Samples(channel, flash + lag, 1)[0]))))
            .ToArray())];
        double[] decibels = [.. responses.Select(Clarity)];
        IEnumerable<Series> clearest = decibels.Index().OrderByDescending(channel => channel.Item).Take(MostChannelsDrawn)
            .Select(channel => new Series(
                set.Channels[channel.Index],
                responses[channel.Index].Select((at, lag) => (1000 * lag / set.SampleRateHz, at.Mean))));
        return
        [
            new Section(
                "Response to a flash",
                $"The mean EEG after each flash of the code that was looked at, over {trials.Length} trials, at the clearest "
                + "channels. Where flashes follow each other closely, their responses overlap in it.")
            {
                Pictures = [LineChart.Draw("After the flash, ms", "Mean EEG, µV", clearest)],
            },
            ScalpSection.Of(set.Channels, decibels, "Power of the mean response to a flash over that of its standard error"),
        ];
    }

    // The samples at which light rose, as long as a whole response still fits into the flicker.
    private static int[] Flashes(Paradigm paradigm, Trial trial, int lags)
    {
        if (trial.Gaze.Target is not { } target || paradigm.Targets[target].Code is not { } code)
        {
            return [];
        }

        Epoch epoch = trial.Epoch;
        double bitSeconds = code.BitSeconds(epoch.Frames is [var first, ..] ? first.RefreshHz : paradigm.RefreshHz);
        return
        [
            .. Enumerable.Range(1, (int)(paradigm.Trial.StimulusSeconds / bitSeconds))
                .Where(bit => code.Bits[bit % code.Bits.Length] > code.Bits[(bit - 1) % code.Bits.Length])
                .Select(bit => (int)Math.Round(((bit * bitSeconds) - epoch.FirstSampleSeconds) / epoch.PeriodSeconds))
                .Where(sample => sample + lags <= epoch.Length),
        ];
    }

    private static double Clarity(RunningStatistics[] response)
    {
        double decibels = 10 * Math.Log10(response.Sum(at => at.Mean * at.Mean) / response.Sum(at => at.Variance / at.Count));
        return double.IsFinite(decibels) ? decibels : 0;
    }
}
