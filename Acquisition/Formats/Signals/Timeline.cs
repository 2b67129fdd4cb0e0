namespace PhaseBci.Acquisition.Formats.Signals;

/// <summary>The times of evenly spaced samples that come in stretches, with pauses between them. The first is at 0.</summary>
internal sealed class Timeline(double rateHz)
{
    /// <summary>
    /// The pause between stretches that were stored without their times. Trials are often sorted by target, and laid end to end
    /// each would reach into the next through the filters.
    /// </summary>
    public const double PauseSeconds = 1;

    private readonly List<long> _firstSamples = [0];
    private readonly List<double> _startSeconds = [0];

    public double RateHz => rateHz;

    public int Pauses => _firstSamples.Count - 1;

    public double PauseSamples => Math.Ceiling(PauseSeconds * rateHz);

    /// <summary>The times of trials of one length, with a pause after each.</summary>
    public static Timeline OfTrials(double rateHz, int trials, long samples)
    {
        var times = new Timeline(rateHz);
        for (int trial = 1; trial < trials; trial++)
        {
            times.Resume(trial * samples, trial * (samples + times.PauseSamples) / rateHz);
        }

        return times;
    }

    /// <summary>Starts a new stretch, unless the time is within half a sample of where the last one leads, or earlier.</summary>
    public void Resume(long sample, double seconds)
    {
        if (sample > _firstSamples[^1] && double.IsFinite(seconds) && seconds - SecondsOf(sample) > 0.5 / rateHz)
        {
            _firstSamples.Add(sample);
            _startSeconds.Add(seconds);
        }
    }

    public double SecondsOf(long sample)
    {
        int found = Pauses == 0 ? 0 : _firstSamples.BinarySearch(sample);
        int stretch = found >= 0 ? found : Math.Max(0, ~found - 1);
        return _startSeconds[stretch] + ((sample - _firstSamples[stretch]) / rateHz);
    }
}
