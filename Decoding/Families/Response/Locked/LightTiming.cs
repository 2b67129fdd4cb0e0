namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>What calibration showed about when the light changes.</summary>
/// <param name="ClockRatio">Seconds of the stimulus in a second of the EEG, where there is no frame log to say.</param>
/// <param name="LoggedRefreshHz">The rate in calibration's frame log; zero if it had none, and so no known layout either.</param>
internal readonly record struct LightTiming(double ClockRatio, double LoggedRefreshHz)
{
    /// <summary>By how much one trial's light is taken to have come late.</summary>
    public double LateSeconds { get; init; }
}
