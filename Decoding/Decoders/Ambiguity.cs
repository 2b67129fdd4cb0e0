using PhaseBci.Core.Paradigms;

namespace PhaseBci.Decoding.Decoders;

/// <summary>
/// The lags that turn one target's light into another's, as with phases of one frequency or shifts of one code. The EEG alone
/// cannot say which of such targets it shows, unless the response's latency is known.
/// </summary>
/// <param name="SomeSeconds">The shortest lag that does so for some target; infinite if none does.</param>
/// <param name="EverySeconds">The same, if all targets are one light at different lags.</param>
[Experimental("PHASEBCI")]
public readonly record struct Ambiguity(double SomeSeconds, double EverySeconds)
{
    /// <summary>The cued trials that fix the latency.</summary>
    public const int CuedTrials = 8;

    // No response or display is this late.
    private const double LongestSeconds = 0.25;
    private const double ComparedSeconds = 2;

    /// <summary>Whether a decoder that learns must be shown cued trials first.</summary>
    public bool NeedsCues => double.IsFinite(SomeSeconds);

    /// <summary>Whether a change of lag cannot be told from a change of target at all.</summary>
    public bool HidesLag => double.IsFinite(EverySeconds);

    public static Ambiguity Of(Paradigm paradigm)
    {
        IReadOnlyList<Target> targets = paradigm.PhaseLocked ? paradigm.Targets : [];
        double[] nearest = [.. targets.Select(one => targets.Select(other => LagBetween(paradigm, one, other)).Min())];
        double some = nearest.DefaultIfEmpty(double.PositiveInfinity).Min();
        bool every = nearest.All(double.IsFinite) && targets.DistinctBy(target => target.FrequencyHz).Count() == 1;
        return new(some, every ? some : double.PositiveInfinity);
    }

    private static double LagBetween(Paradigm paradigm, Target one, Target other)
    {
        double seconds = (paradigm.LightOf(one), paradigm.LightOf(other)) switch
        {
            (CodeLight first, CodeLight second) => LagBetween(first, second),
            _ when one.FrequencyHz > 0 && one.FrequencyHz == other.FrequencyHz =>
                Math.Abs(Math.IEEERemainder(other.PhaseDegrees - one.PhaseDegrees, 360)) / 360 / one.FrequencyHz,
            _ => 0,
        };
        return seconds > 1e-6 ? seconds : double.PositiveInfinity;
    }

    private static double LagBetween(CodeLight one, CodeLight other)
    {
        double rateHz = one.BitsHz;
        for (int lag = 1; lag <= LongestSeconds * rateHz && one != other; lag++)
        {
            if (Follows(one, other, lag) || Follows(other, one, lag))
            {
                return lag / rateHz;
            }
        }

        return 0;

        bool Follows(CodeLight first, CodeLight second, int lag) => Enumerable.Range(0, (int)(ComparedSeconds * rateHz))
            .All(bit => first.Luminance(bit, rateHz) == second.Luminance(bit + lag, rateHz));
    }
}
