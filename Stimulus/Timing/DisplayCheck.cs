using PhaseBci.Core.Paradigms;
using PhaseBci.Stimulus.Displays;

namespace PhaseBci.Stimulus.Timing;

/// <summary>Whether a display is fit for a paradigm, judged from measured flips.</summary>
public sealed record DisplayCheck
{
    /// <summary>What was measured.</summary>
    public required FlipTiming Timing { get; init; }

    /// <summary>
    /// The rate from which luminances are computed: the measured one, or without vsync the one that the clock keeps.
    /// </summary>
    public required double RefreshHz { get; init; }

    /// <summary>The frequency at which each target really flickers at that rate.</summary>
    public required IReadOnlyList<double> FrequenciesHz { get; init; }

    /// <summary>What the display is good for.</summary>
    public required DisplayVerdict Verdict { get; init; }

    /// <summary>The reason for the verdict and what to do about it, in plain words.</summary>
    public required string Advice { get; init; }

    /// <summary>What was checked; null where that was no monitor.</summary>
    [Experimental("PHASEBCI")]
    public DisplayIdentity? Display { get; init; }

    /// <summary>Measures a display for about so many seconds, with nothing flickering. Call it on the main thread.</summary>
    /// <returns>Null if it was cancelled, or the window was closed, before the end.</returns>
    public static DisplayCheck? Measure(
        IDisplay display, Paradigm paradigm, ScreenSetup screen, double seconds, CancellationToken cancellation)
    {
        // No scene is ever shown, so there is nothing to warn of.
        var loop = new StimulusLoop(display, paradigm, new StimulusOptions { WarningAccepted = true, Screen = screen }, seconds);
        while (loop.Check is null && loop.Step(cancellation))
        {
        }

        return loop.Check;
    }

    internal static DisplayCheck Of(FlipTiming timing, Paradigm paradigm)
    {
        (DisplayVerdict verdict, string advice) = FlipJudge.Judge(timing);

        // An unfit display's flips may say more about a busy computer than about the display.
        bool believable = verdict < DisplayVerdict.Unfit || (timing.HasVsync && timing.KeepsClaimedRate);
        double refreshHz = believable ? timing.MeasuredRefreshHz : FlipTiming.ClaimedHz(timing.ReportedRefreshHz);
        string? obstacle = ParadigmFit.Obstacle(paradigm, refreshHz);
        return new DisplayCheck
        {
            Timing = timing,
            RefreshHz = refreshHz,
            FrequenciesHz = [.. paradigm.Targets.Select(target => new Flicker(paradigm.Waveform, target, refreshHz).FrequencyHz)],
            Verdict = obstacle is null ? verdict : DisplayVerdict.CannotShow,
            Advice = obstacle is null ? advice : verdict == DisplayVerdict.Unfit ? $"{obstacle} {advice}" : obstacle,
        };
    }
}
