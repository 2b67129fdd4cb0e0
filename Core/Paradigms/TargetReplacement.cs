using PhaseBci.Core.Codes;

namespace PhaseBci.Core.Paradigms;

/// <summary>Gives a paradigm's weak targets new light, taken from near that of the others. Every label keeps its place.</summary>
[Experimental("PHASEBCI")]
public static class TargetReplacement
{
    private const double StepHz = 0.05;
    private const double ReachShare = 0.25;
    private const double LowestHz = 6;

    // Under half of the slowest display's rate, and far from the mains.
    private const double HighestHz = 28;
    private const double ComparedSeconds = 0.5;
    private const double LagSeconds = 0.1;
    private const int MostCodesTried = 200;

    /// <exception cref="InputException">All targets are weak, they differ by pattern, or no frequency is left.</exception>
    public static Paradigm Avoiding(this Paradigm paradigm, IReadOnlyList<int> weak)
    {
        if (paradigm.Targets.Any(target => target.Pattern is not null))
        {
            throw new InputException($"The targets of '{paradigm.Name}' differ by pattern. Use 'choose-patterns' for those.");
        }

        List<Target> strong = [.. paradigm.Targets.Where((_, index) => !weak.Contains(index))];
        List<Target> taken = [.. strong];
        Target[] targets = [.. paradigm.Targets];
        foreach (int index in weak)
        {
            Target old = targets[index];
            Target[] models = [.. strong.Where(target => target.Code is null == old.Code is null)];
            targets[index] = models.Length == 0 ? throw NothingLeft(paradigm)
                : old.Code is null ? WithNewFrequency(old, paradigm, models, taken)
                : old.With(NewCode(models, [.. paradigm.Targets.Union(taken)]));
            taken.Add(targets[index]);
        }

        return paradigm with { Targets = targets };
    }

    private static InputException NothingLeft(Paradigm paradigm) =>
        new($"The strong targets of '{paradigm.Name}' leave no room for new ones like them. Try another paradigm.");

    // As far from the others as the paradigm's usual step, and nearer to a strong frequency than to any weak one.
    private static Target WithNewFrequency(Target old, Paradigm paradigm, Target[] strong, List<Target> taken)
    {
        double[] all = [.. paradigm.Targets.Select(target => target.FrequencyHz).Where(hz => hz > 0).Distinct().Order()];
        double[] good = [.. strong.Select(target => target.FrequencyHz)];
        double[] avoided = [.. all.Except(good), 50, 60];
        double[] crowded = [.. taken.SelectMany(target => new[] { 1, 2, 0.5 }.Select(times => times * target.FrequencyHz))];
        double[] steps = [.. all.Zip(all[1..], (low, high) => high - low).Order().DefaultIfEmpty(1)];
        double usualStep = steps[steps.Length / 2];
        double reach = Math.Max(usualStep, ReachShare * (all[^1] - all[0]));
        int first = (int)Math.Round(Math.Max(all[0] - reach, Math.Min(all[0], LowestHz)) / StepHz);
        int last = (int)Math.Round(Math.Min(all[^1] + reach, Math.Max(all[^1], HighestHz)) / StepHz);
        double frequencyHz = Enumerable.Range(first, last - first + 1).Select(step => Math.Round(step * StepHz, 2))
            .Where(hz => Distance(hz, good) < Distance(hz, avoided) && Distance(hz, crowded) > 0)
            .OrderByDescending(hz => Math.Min(Distance(hz, crowded), Math.Round(usualStep, 6)))
            .ThenBy(hz => Distance(hz, good))
            .FirstOrDefault();
        double[] phases = paradigm.Targets.Any(target => target.PhaseDegrees != 0) ? [0, 90, 180, 270] : [0];
        return frequencyHz == 0 ? throw NothingLeft(paradigm) : phases
            .Select(phase => old with { FrequencyHz = frequencyHz, PhaseDegrees = phase })
            .MinBy(candidate => taken.Max(other => Likeness(candidate, other)))!;
    }

    private static double Distance(double hz, double[] others) => Math.Round(others.Min(other => Math.Abs(other - hz)), 6);

    // The correlation of two sinusoids at the start of a trial.
    private static double Likeness(Target one, Target other)
    {
        double cycles = (one.FrequencyHz - other.FrequencyHz) * ComparedSeconds;
        double envelope = cycles == 0 ? 1 : double.SinPi(cycles) / (Math.PI * cycles);
        return envelope * double.CosPi(cycles + ((one.PhaseDegrees - other.PhaseDegrees) / 180));
    }

    // A strong code run backwards has the same flashes and gaps, whatever its family, and seldom resembles any code of that.
    private static CodeLight NewCode(Target[] strong, Target[] others)
    {
        int starts = Math.Max(1, MostCodesTried / strong.Length);
        return (from target in strong
                let backwards = string.Concat(target.Code!.Bits.Reverse())
                from start in Enumerable.Range(0, starts).Select(step => step * backwards.Length / starts).Distinct()
                select target.Code! with { Bits = ShiftRegisterCodes.Rotated(backwards, start) })
            .MinBy(candidate => others.Max(other => other.Code is { } code ? Likeness(candidate, code) : 0))!;
    }

    // The most bits on which two codes agree in their first seconds, at any lag that a display might have.
    private static int Likeness(CodeLight one, CodeLight other)
    {
        int lags = (int)Math.Ceiling(LagSeconds * one.BitsHz);
        int bits = (int)Math.Ceiling(4 * ComparedSeconds * one.BitsHz);
        int most = 0;
        for (int lag = -lags; lag <= lags; lag++)
        {
            int agreeing = 0;
            for (int bit = lags; bit < lags + bits; bit++)
            {
                agreeing += one.Bits[bit % one.Bits.Length] == other.Bits[(bit + lag) % other.Bits.Length] ? 1 : 0;
            }

            most = Math.Max(most, agreeing);
        }

        return most;
    }
}
