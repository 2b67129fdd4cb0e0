using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Tests.Correlation;

namespace PhaseBci.Decoding.Tests.Networks;

public sealed class NetworkDecoderTests
{
    private const string Briefly = "epochs=2";

    private static readonly Tones Clean = new(Tones.ParadigmOf((9, 0), (10.5, 90), (13, 180), (15, 270))) { Noise = 0.5 };

    public static TheoryData<string> Decoders => ["tdnn", "cnn", "ccnn", "cvcnn", "hilbert"];

    [Theory]
    [InlineData("tdnn")]
    [InlineData("tdnn", "harmonics=2", "whiten=false")]
    [InlineData("cnn", "loss=squared-error", "decimate=false")]
    [InlineData("ccnn")]
    [InlineData("cvcnn")]
    [InlineData("cvcnn", "variant=takata")]
    [InlineData("hilbert")]
    [InlineData("hilbert", "hilbert=fixed", "batch=30")]
    public void Two_blocks_with_flat_and_copied_channels_select_every_target_even_in_a_shorter_window(
        string decoder, params string[] options)
    {
        Tones tones = Clean with { Alter = (_, values) => (values[0], values[1]) = (0, values[5]) };
        DecoderSetup setup = tones.Setup(options);

        IScorer scorer =
            Tones.Kind(decoder).Load(setup, Tones.Kind(decoder).Fit(setup, (tones with { WindowSeconds = 3 }).Training(2)));

        tones.AssertSelectsEveryTarget(scorer);
        tones.AssertSelectsEveryTarget(scorer, tones.Setup().SamplesIn(0.9));
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Scores_depend_on_neither_the_scale_nor_later_samples_nor_earlier_calls(string decoder)
    {
        const int Samples = 150;
        Tones tiny = Clean with { Alter = (_, values) => Array.ConvertAll(values, value => value / (1 << 24)).CopyTo(values, 0) };
        double[] expected = Clean.Scores(Clean.Scorer(decoder, 2, Briefly), Clean.Epoch(2, seed: 1), Samples);
        IScorer scorer = tiny.Scorer(decoder, 2, Briefly);

        Clean.Scores(scorer, Clean.Epoch(0, seed: 2));

        Assert.Equal(expected, Clean.Scores(scorer, Clean.Epoch(2, seed: 1, rejected: sample => sample >= Samples), Samples));
        Assert.Equal(new double[4], Clean.Scores(scorer, Clean.Epoch(2, seed: 1, rejected: _ => true)));
    }

    [Theory]
    [MemberData(nameof(Decoders))]
    public void Scoring_allocates_nothing(string decoder)
    {
        (IScorer scorer, Epoch epoch, int end) =
            (Clean.Scorer(decoder, 1, Briefly), Clean.Epoch(0, seed: 1), Clean.Setup().WindowEnd);
        double[] scores = Clean.Scores(scorer, epoch);

        long before = GC.GetAllocatedBytesForCurrentThread();
        scorer.Score(epoch, end - 100, scores);
        scorer.Score(epoch, end, scores);

        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void The_seed_decides_the_weights()
    {
        Assert.Equal(Fit(Clean.Training(1), Briefly).Arrays, Fit(Clean.Training(1), Briefly).Arrays);
        Assert.NotEqual(Fit(Clean.Training(1), Briefly).Arrays, Fit(Clean.Training(1) with { Seed = 2 }, Briefly).Arrays);
    }

    [Fact]
    public void Only_a_trained_Hilbert_filter_moves()
    {
        float[] Filter(params string[] options) => Fit(Clean.Training(1), options).Get("layer6.filter");

        Assert.Equal(Filter("hilbert=fixed", "epochs=1"), Filter("hilbert=fixed", "epochs=20"));
        Assert.NotEqual(Filter("hilbert=fixed", "epochs=1"), Filter("epochs=20"));
    }

    [Fact]
    public void A_grid_search_finds_the_rate_that_learns_and_reports_its_progress_in_order()
    {
        List<double> shares = [];

        Parameters fitted =
            Fit(Clean.Training(4) with { Progress = new Watcher(shares.Add) }, "epochs=40", "learning-rate=1e-6,0.01,2e-6");

        Assert.Equal(0.01f, fitted.Get("recipe")[1]);
        Assert.Equal(shares.Order(), shares);
        Assert.Equal(1, shares[^1]);
    }

    [Fact]
    public void Training_ends_when_it_is_cancelled()
    {
        using var cancel = new CancellationTokenSource();
        Training training = Clean.Training(1) with { Progress = new Watcher(_ => cancel.Cancel()), Cancellation = cancel.Token };

        Assert.Throws<OperationCanceledException>(() => Fit(training, "epochs=100000"));
    }

    [Theory]
    [InlineData("search=true", "three blocks")]
    [InlineData("dropout=0.2,1", "'dropout' cannot be '1'")]
    [InlineData("hilbert-taps=30", "odd")]
    [InlineData("taps=128", "too short")]
    public void Options_that_cannot_be_met_are_refused(string option, string reason) => Assert.Contains(
        reason, Assert.Throws<InputException>(() => Fit(Clean.Training(2), option)).Message, StringComparison.Ordinal);

    [Fact]
    public void Trials_without_signal_are_refused() =>
        Assert.Throws<InputException>(() => Fit((Clean with { Alter = (_, values) => Array.Clear(values) }).Training(1)));

    private static Parameters Fit(Training training, params string[] options) =>
        Tones.Kind("hilbert").Fit(Clean.Setup(options), training);

    private sealed class Watcher(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
