using PhaseBci.Stimulus.Timing;

namespace PhaseBci.Stimulus;

/// <summary>What only the lab can know about a screen.</summary>
public sealed record ScreenSetup
{
    /// <summary>The width of the screen's lit area; needed for sizes in centimetres or degrees.</summary>
    public double? WidthCentimetres { get; init; }

    /// <summary>From the eyes to the screen; needed for sizes in degrees.</summary>
    public double? DistanceCentimetres { get; init; }

    /// <summary>The screen's light is its pixel value, from 0 to 1, raised to this power.</summary>
    public double Gamma { get; init; } = 2.2;

    /// <summary>Whether the photodiode's patch is drawn.</summary>
    public bool Photodiode { get; init; }

    /// <summary>
    /// From a flip to light at the top of the screen, as a photodiode measured it. It is added to logged times.
    /// </summary>
    public double LagSeconds { get; init; }

    /// <summary>The standard deviation of that lag, where it was measured.</summary>
    public double? JitterSeconds { get; init; }

    /// <summary>
    /// The setup after a photodiode has measured a run that was made with it, and so logged with its lag added.
    /// </summary>
    public ScreenSetup CorrectedBy(PhotodiodeLag found) =>
        this with { LagSeconds = LagSeconds + found.LagSeconds, JitterSeconds = found.JitterSeconds };

    /// <exception cref="InputException">A value is one that no screen has.</exception>
    [Experimental("PHASEBCI")]
    public void Validate()
    {
        Require(WidthCentimetres, 1, 2000, "width in centimetres");
        Require(DistanceCentimetres, 1, 2000, "viewing distance in centimetres");
        Require(Gamma, 0.5, 4, "gamma");
        Require(LagSeconds, -0.05, 0.2, "lag in seconds");
    }

    private static void Require(double? value, double least, double most, string what)
    {
        if (value is { } given && !(given >= least && given <= most))
        {
            throw new InputException(FormattableString.Invariant($"The screen's {what} is {given}. Give {least} to {most}."));
        }
    }
}
