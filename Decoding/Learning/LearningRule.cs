using System.Numerics.Tensors;
using MathNet.Numerics;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Learning;

/// <summary>
/// Judges marginal likelihoods, which need no fitting to mean what they say. It keeps what it found at the last checkpoint, for
/// the trial to be learnt from.
/// </summary>
/// <param name="setup">Gives the targets, and the end of the window.</param>
/// <param name="wantedAccuracy">What stopping aims at.</param>
internal sealed class LearningRule(DecoderSetup setup, double wantedAccuracy) : IStoppingRule
{
    // Of the errors that the user accepts; the rest are left for trials that never become sure.
    private const double RiskShare = 2.0 / 3;

    // A mistake teaches most while little is known, so the first trial needs this many times the usual odds on top.
    private const double EarlyCaution = 3;

    // In log odds. With a few seconds of noise behind it, a belief takes a burst of alpha for a response.
    private const double EarlyRestCaution = 5;

    // Of trials, where the person is free to rest.
    private const double RestChance = 0.3;

    // Until it has seen so many, a belief's errors lower every target's score alike. A long lead then shows a look all the same.
    private const double YoungTrials = 8;

    // No key is ruled out by its prior: enough evidence must always be able to select it.
    private const double LeastPriorShare = 1e-6;

    private readonly double[] _prior = new double[setup.Targets];
    private double _lapseChance;
    private double _neededOdds;
    private double _neededEvidence;

    /// <summary>Whether the belief rests on so few trials that each of them can mislead it.</summary>
    public bool IsYoung { get; private set; }

    public bool MayAbstain { get; } = setup.Paradigm.Trial.RestMarker is not null;

    /// <summary>The chance that the trial showed each target, with the prior counted once.</summary>
    public double[] Shares { get; } = new double[setup.Targets];

    /// <summary>The logarithm of how much likelier the trial is if some target was looked at than if none was.</summary>
    public double LogEvidence { get; private set; }

    /// <summary>Whether the leader has the odds at which a trial stops.</summary>
    public bool IsClear { get; private set; }

    /// <summary>The odds, as a natural logarithm, at which a trial stops once the person is known.</summary>
    public double UsualOdds { get; } = SpecialFunctions.Logit(1 - (RiskShare * (1 - wantedAccuracy)));

    /// <summary>Sets how careful to be in the next trial.</summary>
    /// <param name="trials">How many the belief rests on.</param>
    /// <param name="watch">Says how well the last trials fitted.</param>
    public void Expect(double trials, FitWatch watch)
    {
        IsYoung = trials < YoungTrials;
        _lapseChance = Math.Max(watch.LapseChance, MayAbstain ? RestChance : 0);
        _neededOdds = UsualOdds * (1 + (EarlyCaution * Math.Max(1 / (1 + trials), watch.LostChance)));

        // Ville's inequality: at rest, a likelihood ratio ever passes A with a chance of at most 1 / A.
        _neededEvidence = (EarlyRestCaution / (1 + trials)) - Math.Log(1 - wantedAccuracy);
    }

    public Verdict Judge(int samples, ReadOnlySpan<double> scores, ReadOnlySpan<double> prior, Span<double> probabilities)
    {
        Array.Fill(_prior, 1);
        if (!prior.IsEmpty && TensorPrimitives.Max(prior) is > 0 and var likeliest)
        {
            TensorPrimitives.Max(prior, LeastPriorShare * likeliest, _prior);
        }

        TensorPrimitives.Divide(_prior, TensorPrimitives.Sum<double>(_prior), _prior);
        Weigh(scores);
        int leader = TensorPrimitives.IndexOfMax<double>(Shares);
        double looking = TensorPrimitives.Sum<double>(Shares);

        // In a lapse the person still meant some target, unless they may rest.
        TensorPrimitives.MultiplyAdd(_prior, MayAbstain ? 0 : 1 - looking, Shares, probabilities);

        bool seen = !MayAbstain || LogEvidence > _neededEvidence;
        IsClear = seen && Shares[leader] >= SpecialFunctions.Logistic(UsualOdds)
            && Shares[leader] >= looking * SpecialFunctions.Logistic(_neededOdds);
        bool last = samples >= setup.WindowEnd;
        return new(leader, Math.Min(probabilities[leader], 1), IsClear || (last && seen && Shares[leader] > looking / 2));
    }

    /// <summary>Finds the shares and the evidence for other scores of the same trial.</summary>
    public void Weigh(ReadOnlySpan<double> scores)
    {
        double most = TensorPrimitives.Max(scores);
        for (int target = 0; target < Shares.Length; target++)
        {
            Shares[target] = _prior[target] * Math.Exp(Math.Max(scores[target] - most, -100));
        }

        double total = TensorPrimitives.Sum<double>(Shares);
        LogEvidence = most + Math.Log(total);
        if (IsYoung)
        {
            double best = TensorPrimitives.Max<double>(Shares);
            LogEvidence = Math.Max(LogEvidence, Math.Log(best / Math.Max(total - best, 1e-30 * best)) - UsualOdds);
        }

        TensorPrimitives.Multiply(Shares, (1 - FitWatch.LapseGiven(_lapseChance, Math.Max(LogEvidence, -100))) / total, Shares);
    }
}
