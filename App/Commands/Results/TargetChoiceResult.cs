using PhaseBci.App.Cli;
using PhaseBci.Core.Paradigms;

namespace PhaseBci.App.Commands.Results;

/// <summary>What <c>choose-targets</c> gives.</summary>
/// <param name="Paradigm">The file that was written; null if no target is weak.</param>
/// <param name="WeakTargets">What became of each.</param>
internal sealed record TargetChoiceResult(string? Paradigm, IReadOnlyList<TargetChange> WeakTargets)
{
    public string Advice => Paradigm is null
        ? "No target is weaker than luck explains in these trials, so no paradigm was written."
        : $"Wrote {Paradigm}. Calibrate with it to see whether it is better. "
            + "If the same keys are weak again, the cause is their place on the screen.";

    public void Print(Terminal terminal)
    {
        if (WeakTargets.Count > 0)
        {
            terminal.Table(["Weak target", "Had", "Now has"], WeakTargets.Select(one => new[] { one.Label, one.Had, one.Has }));
        }

        terminal.Line(Advice);
    }
}

internal sealed record TargetChange(string Label, string Had, string Has)
{
    public static TargetChange Of(Target old, Target chosen) => old.Code is null
        ? new(old.Label, Wording.Hertz(old.FrequencyHz), Wording.Hertz(chosen.FrequencyHz))
        : new(old.Label, "a code", "another code");
}
