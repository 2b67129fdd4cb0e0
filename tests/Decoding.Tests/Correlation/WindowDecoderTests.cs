using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Tests.Correlation;

/// <summary>What every standard decoder must withstand.</summary>
public sealed class WindowDecoderTests
{
    private static readonly Tones Clean = new(Tones.ParadigmOf((9, 0), (10.5, 90), (12, 180), (15, 270))) { Noise = 0.5 };

    public static TheoryData<string> Decoders => ["cca", "fbcca", "ecca", "etrca", "tdca", "power", "phase", "mlmvn"];

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Selects_every_target_in_the_whole_window_and_in_half_of_it(string decoder)
    {
        IScorer scorer = Clean.Scorer(decoder);

        Clean.AssertSelectsEveryTarget(scorer);
        Clean.AssertSelectsEveryTarget(scorer, Clean.Setup().SamplesIn(0.64));
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Flat_copied_and_average_referenced_channels_do_no_harm(string decoder)
    {
        Tones tones = Clean with
        {
            Alter = (_, values) =>
            {
                float mean = values[2..].Average();
                Array.ConvertAll(values, value => value - mean).CopyTo(values, 0);
                (values[0], values[1]) = (0, values[5]);
            },
        };

        tones.AssertSelectsEveryTarget(tones.Scorer(decoder));
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void The_scale_of_the_data_does_not_change_the_scores(string decoder)
    {
        double[] expected = Clean.Scores(Clean.Scorer(decoder), Clean.Epoch(1, seed: 1));

        foreach (float scale in new[] { 1f / (1 << 24), 1 << 24 })
        {
            Tones scaled = Clean with { Alter = (_, values) => TensorPrimitives.Multiply(values, scale, values) };
            Assert.Equal(expected, scaled.Scores(scaled.Scorer(decoder), scaled.Epoch(1, seed: 1)), Within(1e-4));
        }
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Mains_adds_no_evidence_even_on_a_harmonic(string decoder)
    {
        IScorer scorer = Clean.Scorer(decoder);
        Tones humming = Clean with
        {
            Alter = (seconds, values) =>
            {
                values[2] += (float)(40 * Math.Sin(Math.Tau * 60 * seconds));
                values[6] += (float)(40 * Math.Cos(Math.Tau * 50 * seconds));
            },
        };

        Assert.Equal(
            Clean.Scores(scorer, Clean.Epoch(0, seed: 1)), Clean.Scores(scorer, humming.Epoch(0, seed: 1)), Within(1e-3));
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void A_score_depends_neither_on_later_samples_nor_on_earlier_calls(string decoder)
    {
        const int Samples = 150;
        IScorer scorer = Clean.Scorer(decoder);
        double[] expected = Clean.Scores(scorer, Clean.Epoch(2, seed: 1), Samples);

        Clean.Scores(scorer, Clean.Epoch(0, seed: 2));

        Assert.Equal(expected, Clean.Scores(scorer, Clean.Epoch(2, seed: 1, rejected: sample => sample >= Samples), Samples));
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Lost_samples_add_no_evidence(string decoder)
    {
        IScorer scorer = Clean.Scorer(decoder);
        int start = Clean.Setup().WindowStart;

        Assert.Equal(2, Tones.Best(Clean.Scores(scorer, Clean.Epoch(2, seed: 1, rejected: sample => sample is > 100 and < 140))));
        Assert.Equal(new double[4], Clean.Scores(scorer, Clean.Epoch(2, seed: 1, rejected: sample => sample >= start)));
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Scoring_allocates_nothing(string decoder)
    {
        (IScorer scorer, Epoch epoch, int end) = (Clean.Scorer(decoder), Clean.Epoch(0, seed: 1), Clean.Setup().WindowEnd);
        double[] scores = Clean.Scores(scorer, epoch);

        long before = GC.GetAllocatedBytesForCurrentThread();
        scorer.Reset();
        scorer.Score(epoch, end - 100, scores);
        scorer.Score(epoch, end, scores);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    private static Func<double, double, bool> Within(double tolerance) =>
        (a, b) => Math.Abs(a - b) <= tolerance * Math.Max(1, Math.Abs(a));
}
