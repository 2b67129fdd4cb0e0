using PhaseBci.Core;
using PhaseBci.Decoding.Deciding;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Learning;
using PhaseBci.Decoding.Looks;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Models;

/// <summary>Makes the <see cref="Decider"/> that suits a model and what is asked of it.</summary>
internal static class Deciders
{
    public static DecisionTerms Terms(this Model model, GazeRule gaze) =>
        new(model.WindowSeconds, model.Stop, model.WantedAccuracy, gaze);

    /// <summary>
    /// Whether the gaze filter decides its trials. It needs likelihoods, and has nothing to add at a fixed window.
    /// </summary>
    public static bool FollowsGaze(IDecoderKind kind, bool stop) => stop && kind.Has(DecoderTraits.Likelihood);

    /// <summary>One that scores every trial alike, and neither learns nor is guarded.</summary>
    public static Decider Plain(
        DecoderSetup setup, IDecoderKind kind, IScorer scorer, StoppingRule rule, DecisionTerms terms,
        GazeMemory? memory = null) =>
        FollowsGaze(kind, terms.Stop)
            ? new GazeDecider(setup, new DecisionBasis(scorer), rule, terms, Checkpoints.StepSamples(setup))
            {
                Memory = memory ?? new(default, learns: false),
            }
            : new WindowDecider(setup, kind.Traits, scorer, rule, terms);

    /// <exception cref="InputException">The model cannot serve this window, or its parameters do not fit it.</exception>
    public static Decider Plain(Model model, DecisionTerms terms, GazeMemory? memory = null)
    {
        Model.Fit fit = model.FitFor(terms.WindowSeconds);
        DecoderSetup setup = model.SetupFor(fit.WindowSeconds);
        IScorer scorer = terms.Stop && model.Kind.Learns() ? Beliefs.FixedOf(model, fit).Scorer() : model.ScorerOf(fit);
        return Plain(setup, model.Kind, scorer, model.RuleOf(fit, terms), terms, memory);
    }

    /// <summary>One that follows the gaze under a guard, which also teaches it if the belief can learn.</summary>
    public static GazeDecider Guarded(
        Model model, Model.Fit fit, BeliefGuard guard, DecisionTerms terms, bool interrupts = false, GazeMemory? memory = null)
    {
        DecoderSetup setup = model.SetupFor(fit.WindowSeconds);
        bool learns = guard.Kept.Belief is ILearningBelief;
        StoppingRule rule = model.RuleOf(fit, terms);
        rule = learns ? rule.ForLearning(setup) : rule;
        var updates = new BeliefUpdates(guard);
        return new GazeDecider(setup, updates.Basis, rule, terms, Checkpoints.StepSamples(setup), updates)
        {
            Memory = memory ?? new(GazeHabits.Load(fit.Stopping), learns),
            Interrupts = interrupts,
        };
    }

    /// <exception cref="InputException">The model's decoder cannot learn, or its parameters do not fit it.</exception>
    public static GazeDecider Learning(Model model, DecisionTerms terms) =>
        Guarded(model, model.Fits[^1], Beliefs.LearningGuardOf(model), terms);

    /// <exception cref="InputException">The model has learnt nothing, or its parameters do not fit it.</exception>
    public static GazeDecider Fixed(
        Model model, Model.Fit fit, DecisionTerms terms, bool interrupts = false, GazeMemory? memory = null)
    {
        var guard = new BeliefGuard(model.SetupFor(fit.WindowSeconds), Beliefs.FixedOf(model, fit), isTested: true);
        return Guarded(model, fit, guard, terms, interrupts, memory);
    }

    /// <summary>
    /// One that measures a model without learning. Where the eyes may move it has the alarm and follows the lag, as a live run
    /// does. The field's benchmarks have neither.
    /// </summary>
    public static Decider ForEvaluation(Model model, GazeRule? gaze, GazeMemory? memory = null) =>
        model.Terms(gaze ?? GazeRule.Still) is var terms && terms is { Gaze: GazeRule.Moving, Stop: true } && model.Kind.Learns()
            ? Fixed(model, model.FitFor(terms.WindowSeconds), terms, memory: memory)
            : Plain(model, terms, memory);

    /// <summary>One that waits for looks by sliding a decoder of whole windows.</summary>
    public static GazeDecider Sliding(Model model, DecisionTerms terms)
    {
        Model.Fit fit = model.Fits[^1];
        DecoderSetup setup = model.SetupFor(Math.Min(fit.WindowSeconds, ContrastScorer.LongestWindowSeconds));
        return new GazeDecider(
            setup,
            new DecisionBasis(new ContrastScorer(setup, model.ScorerOf(fit))),
            model.RuleOf(fit, terms).ForLearning(setup),
            terms,
            setup.SamplesIn(ContrastScorer.StepSeconds))
        {
            Memory = new(default, learns: false),
        };
    }

    public static StoppingRule RuleOf(this Model model, Model.Fit fit, DecisionTerms terms) =>
        StoppingRule.Load(model.SetupFor(fit.WindowSeconds), fit.Stopping)
            .Risking((1 - terms.WantedAccuracy) / (1 - model.WantedAccuracy));
}
