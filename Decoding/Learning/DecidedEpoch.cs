using System.Numerics.Tensors;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Learning;

/// <summary>A trial, or a part of a flicker with no break, that has been decided and may now be learnt from.</summary>
/// <param name="OnsetSeconds">That of its selection, by which what it taught is taken back.</param>
/// <param name="Epoch">A copy that ends with it.</param>
/// <param name="First">Its first sample.</param>
/// <param name="Shares">For each target, the chance that the eyes were on it at the end.</param>
internal sealed record DecidedEpoch(double OnsetSeconds, Epoch Epoch, int First, double[] Shares)
{
    /// <summary>When the epoch began, which in a flicker with no break may be long after the onset.</summary>
    public double StartSeconds { get; init; } = OnsetSeconds;

    /// <summary>The sample at which the eyes came to the <see cref="Leader"/>.</summary>
    public int Arrival { get; init; }

    /// <inheritdoc cref="Looks.GazeFilter.LogEvidence" />
    public double LogEvidence { get; init; }

    /// <summary>Whether the leader had the confidence that selects.</summary>
    public bool IsSure { get; init; }

    /// <summary>The target that the person was asked to look at.</summary>
    public int? Cued { get; init; }

    public int Leader => Math.Max(TensorPrimitives.IndexOfMax<double>(Shares), 0);

    /// <summary>Shares that give one target this chance, and the others none.</summary>
    public double[] SharesOf(int target, double share) => [.. Shares.Select((_, other) => other == target ? share : 0)];
}
