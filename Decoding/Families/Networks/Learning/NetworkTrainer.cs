using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Families.Networks.Learning;

/// <summary>Trains a network by Adam on batches that are always full: an epoch's last one runs on into the next.</summary>
internal sealed class NetworkTrainer(Network network, Loss loss, Recipe recipe, Random random)
{
    // Early stopping gives up after this share of the epochs without doing better on the held lessons.
    private const double Patience = 0.25;

    private readonly int _batch = network.InputShape.Batch;
    private readonly float[] _wanted = new float[network.OutputShape.Size];

    /// <summary>Called after each epoch, with this trainer and the lessons that it learns from.</summary>
    public Action<NetworkTrainer, IReadOnlyList<Lesson>>? AfterEpoch { get; init; }

    private int Outputs => _wanted.Length / _batch;

    /// <summary>
    /// Leaves the network with its last weights, or with those that did best on the held lessons if there are any.
    /// </summary>
    public void Train(HoldOut lessons, Action<double> progress, CancellationToken cancellation)
    {
        var adam = new Adam(network, recipe.L2);
        Lesson[] order = [.. lessons.Kept.SelectMany(lesson => Enumerable.Repeat(lesson, lesson.Draws))];
        long total = (long)recipe.Epochs * order.Length, drawn = 0;
        (double, double) bestRank = (double.PositiveInfinity, 0);
        Parameters? best = null;
        int last = recipe.Epochs;
        for (int epoch = 1; epoch <= last; epoch++)
        {
            while (drawn < (long)epoch * order.Length)
            {
                cancellation.ThrowIfCancellationRequested();
                double rate = recipe.LearningRate * (recipe.Anneal ? (1 + double.CosPi((double)drawn / total)) / 2 : 1);
                Draw(order, ref drawn);
                Differentiate();
                adam.Step(rate);
            }

            AfterEpoch?.Invoke(this, lessons.Kept);
            if (lessons.Held.Count > 0 && MarksOn(lessons.Held) is { SquaredError: not double.NaN } held
                && held.Rank(recipe).CompareTo(bestRank) < 0)
            {
                bestRank = held.Rank(recipe);
                best = network.Save(new Parameters());
                last = Math.Min(recipe.Epochs, epoch + (int)(Patience * recipe.Epochs));
            }

            progress((double)epoch / recipe.Epochs);
        }

        if (best is not null)
        {
            network.Load(best);
        }

        if (!network.Weights.All(weights => weights.Array.Values.All(float.IsFinite)))
        {
            throw new InputException("The network's training diverged. Lower the option 'learning-rate'.");
        }

        progress(1);
    }

    /// <summary>Tests the network on evenly spaced windows of each lesson.</summary>
    public Marks MarksOn(IReadOnlyList<Lesson> lessons)
    {
        var examples =
            from lesson in lessons
            let draws = Math.Min(lesson.Draws, lesson.Windows.Length)
            from draw in Enumerable.Range(0, draws)
            select (Input: lesson.Windows[draw * lesson.Windows.Length / draws], Lesson: lesson);
        double hits = 0, losses = 0, squares = 0;
        foreach (var batch in examples.Chunk(_batch))
        {
            for (int slot = 0; slot < batch.Length; slot++)
            {
                Place(batch[slot].Input, batch[slot].Lesson.Wanted, slot);
            }

            ReadOnlySpan<float> output = network.Forward();
            for (int slot = 0; slot < batch.Length; slot++)
            {
                int largest = slot;
                for (int i = slot; i < output.Length; i += _batch)
                {
                    largest = output[i] > output[largest] ? i : largest;
                    losses += LossOf(output[i], _wanted[i]);
                    squares += Math.Pow(output[i] - _wanted[i], 2);
                }

                hits += largest / _batch == batch[slot].Lesson.Target ? 1 : 0;
            }
        }

        int count = examples.Count();
        return new Marks(hits / count, losses / count, squares / count);
    }

    /// <summary>Puts one example into the batch.</summary>
    public void Place(float[] input, float[] wanted, int slot)
    {
        Scatter(input, network.Input[slot..]);
        Scatter(wanted, _wanted.AsSpan(slot));
    }

    /// <summary>Sets every weight's gradient of the batch's mean loss.</summary>
    public void Differentiate()
    {
        ReadOnlySpan<float> output = network.Forward(random);
        for (int i = 0; i < output.Length; i++)
        {
            network.OutputGradient[i] = Slope(output[i], _wanted[i]) / _batch;
        }

        network.Backward();
    }

    private double LossOf(float output, float wanted) => loss switch
    {
        Loss.CrossEntropy => -wanted * Math.Log(Math.Max(output, 1e-30)),
        Loss.SquaredError => Math.Pow(output - wanted, 2) / Outputs,
        _ => Math.Pow(output - wanted, 2),
    };

    private float Slope(float output, float wanted) => loss switch
    {
        Loss.CrossEntropy => wanted == 0 ? 0 : -wanted / output,
        Loss.SquaredError => 2 * (output - wanted) / Outputs,
        _ => 2 * (output - wanted),
    };

    private void Draw(Lesson[] order, ref long drawn)
    {
        for (int slot = 0; slot < _batch; slot++, drawn++)
        {
            if (drawn % order.Length == 0)
            {
                random.Shuffle(order);
            }

            Lesson lesson = order[drawn % order.Length];
            Place(lesson.Windows[random.Next(lesson.Windows.Length)], lesson.Wanted, slot);
        }
    }

    private void Scatter(float[] example, Span<float> batch)
    {
        for (int i = 0, stride = _batch; i < example.Length; i++)
        {
            batch[i * stride] = example[i];
        }
    }
}
