namespace PhaseBci.Stimulus.Windowing;

/// <summary>A monitor, as the system describes it.</summary>
/// <param name="Number">What to choose it by, from 1.</param>
/// <param name="Name">Its name, for people.</param>
/// <param name="WidthPixels">Its width in real pixels, whatever the desktop's scale.</param>
/// <param name="HeightPixels">Its height in real pixels.</param>
/// <param name="RefreshHz">The rate that the system claims; 0 where it does not say.</param>
public sealed record MonitorInfo(int Number, string Name, int WidthPixels, int HeightPixels, double RefreshHz)
{
    /// <summary>What its setup is stored under: its name and pixels, and a count where it has a twin.</summary>
    [Experimental("PHASEBCI")]
    public string Key { get; init; } = "";
}
