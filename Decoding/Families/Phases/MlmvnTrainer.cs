using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace PhaseBci.Decoding.Families.Phases;

/// <summary>Phases, and the point of the unit circle that stands for their class.</summary>
internal sealed record PhaseExample(Complex[] Phases, Complex Desired);

/// <summary>
/// Trains until the angular error is small. Noisy phases never get there, so the epochs are capped and the best weights are kept,
/// from among those at the end of each epoch and their mean over it.
/// </summary>
/// <param name="Hidden">The number of hidden neurons.</param>
/// <param name="Epochs">The most passes over the examples.</param>
/// <param name="StopRadians">The root mean square angle between output and desired output under which training ends.</param>
/// <param name="Seed">Chooses the first weights and the order of the examples.</param>
/// <param name="Cancellation">Looked at before every epoch.</param>
internal sealed record MlmvnTrainer(int Hidden, int Epochs, double StopRadians, int Seed, CancellationToken Cancellation)
{
    public Mlmvn Train(IEnumerable<PhaseExample> examples, Action<double>? progress = null)
    {
        var random = new Random(Seed);
        PhaseExample[] order = [.. examples];
        var network = Mlmvn.Untrained(order[0].Phases.Length, Hidden, random);
        Complex[] best = [.. network.Weights];
        double leastRadians = double.PositiveInfinity;
        for (int epoch = 0; epoch < Epochs && leastRadians >= StopRadians; epoch++)
        {
            Cancellation.ThrowIfCancellationRequested();
            random.Shuffle(order);
            Mlmvn mean = MeanOverEpoch(network, order);
            foreach (Mlmvn candidate in new[] { network, mean })
            {
                if (AngularError(candidate, order) is var radians && radians < leastRadians)
                {
                    leastRadians = radians;
                    candidate.Weights.CopyTo(best, 0);
                }
            }

            progress?.Invoke((epoch + 1.0) / Epochs);
        }

        return new Mlmvn(order[0].Phases.Length, best);
    }

    public static double AngularError(Mlmvn network, IEnumerable<PhaseExample> examples) => Math.Sqrt(examples
        .Select(example => (network.Output(example.Phases) * Complex.Conjugate(example.Desired)).Phase)
        .Average(radians => radians * radians));

    // Every step chases one noisy example, so the weights circle round a better place than any that they reach.
    private static Mlmvn MeanOverEpoch(Mlmvn network, PhaseExample[] examples)
    {
        var mean = new Complex[network.Weights.Length];
        Span<double> sums = MemoryMarshal.Cast<Complex, double>(mean.AsSpan());
        foreach (PhaseExample example in examples)
        {
            network.Learn(example.Phases, example.Desired);
            TensorPrimitives.MultiplyAdd(MemoryMarshal.Cast<Complex, double>(network.Weights), 1.0 / examples.Length, sums, sums);
        }

        return new Mlmvn(examples[0].Phases.Length, mean);
    }
}
