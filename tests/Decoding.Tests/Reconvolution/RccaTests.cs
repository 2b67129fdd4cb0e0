using PhaseBci.Acquisition.Formats;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Reconvolution;
using PhaseBci.Decoding.Tests.Response;

namespace PhaseBci.Decoding.Tests.Reconvolution;

public class RccaTests
{
    [Theory]
    [InlineData("mseq16", 0.64, 29)]
    [InlineData("gold25", 2.1, 7)]
    [InlineData("gold25", 3.3, 8)]
    public void After_ten_trials_it_is_within_two_trials_of_pyntbci(string name, double seconds, int pyntbci)
    {
        TrialSet all = TrialSet.Cut(
            [.. SharedData.Files(name, "*.edf").Select(file => RecordingFile.Open(file))],
            SharedData.ParadigmOf(name),
            cancellation: TestContext.Current.CancellationToken);
        TrialSet first = all with { Trials = [.. all.Trials.Take(10)] };
        int right = Right(first, all with { Trials = [.. all.Trials.Skip(10)] }, seconds - 0.14);
        TestContext.Current.TestOutputHelper!.WriteLine($"{right} of {all.Trials.Count - 10} right");
        Assert.InRange(right, pyntbci - 2, pyntbci + 2);
    }

    [Theory]
    [InlineData("code40", 59.94)]
    [InlineData("calm40", 120)]
    public void It_predicts_the_simulated_subject_s_response_to_codes_that_it_never_saw(string name, double refreshHz)
    {
        TrialSet Shown(int first) => SimulatedRecording.Make(
            BuiltInParadigms.Get(name),
            [.. Enumerable.Range(0, 10).Select(trial => Gaze.At(first + (4 * trial)))],
            new SubjectOptions { Session = first },
            new SimulatedDisplay(refreshHz, MissedShare: 0.01)).Cut();
        Assert.InRange(Right(Shown(0), Shown(1), 2.5), 9, 10);
    }

    [Theory]
    [InlineData(Waveform.Square, false, "0:3 0:0 2:1 5:1 8:1")]
    [InlineData(Waveform.Square, true, "0:2 0:0 1:1 2:0 4:1 5:0 7:1 8:0 10:1")]
    [InlineData(Waveform.Reversal, false, "0:1 0:0 1:0 2:0 4:0 5:0 7:0 8:0 10:0")]
    public void Events_follow_the_code_across_its_repetition(Waveform waveform, bool edges, string expected)
    {
        var paradigm = new Paradigm
        {
            Name = "",
            Waveform = waveform,
            Targets = [new Target("a", "a", 0).With(new("101101", 10)), new Target("b", "b", 0).With(new("111000", 10))],
        };
        var events = new CodeEvents(paradigm, edges ? EventScheme.Edges : EventScheme.Duration, 1);
        Assert.Equal(expected, string.Join(' ', events.Of(0).ToArray().Select(one => $"{one.Bit}:{one.Kind}")));
    }

    [Fact]
    public void Scoring_a_new_epoch_allocates_nothing()
    {
        TrialSet set = SimulatedRecording.Make(BuiltInParadigms.Get("code40"), [Gaze.At(0), Gaze.At(1)]).Cut();
        var setup = new DecoderSetup(set.Paradigm, set.Channels, set.SampleRateHz, 1, DecoderOptions.Defaults);
        var kind = new RccaKind();
        IScorer scorer = kind.Load(setup, kind.Fit(setup, new Training(set.Trials)));
        double[] scores = new double[40];
        Epoch next = set.Trials[1].Epoch;
        next.FirstSampleSeconds += 0.001;
        scorer.Score(set.Trials[0].Epoch, setup.WindowEnd, scores);

        long before = GC.GetAllocatedBytesForCurrentThread();
        scorer.Score(next, setup.WindowEnd, scores);
        Assert.Equal(0, GC.GetAllocatedBytesForCurrentThread() - before);
    }

    [Fact]
    public void It_refuses_frequencies_and_the_decoders_of_frequencies_refuse_codes()
    {
        Assert.Equal("it needs targets that follow codes", new RccaKind().Objection(BuiltInParadigms.Get("keypad12")));
        Assert.All(DecoderCatalog.BuiltIn.Where(kind => kind.Name is not ("rcca" or "response")), kind => Assert.Contains(
            "it needs targets that flicker at a frequency",
            Assert.Throws<InputException>(() => kind.Check(BuiltInParadigms.Get("code40"), DecoderOptions.Defaults)).Message,
            StringComparison.Ordinal));
    }

    private static int Right(TrialSet training, TrialSet test, double windowSeconds) =>
        training.Evaluate(new() { Decoder = "rcca", WindowSeconds = windowSeconds }, new() { Test = test })
            .Outcomes.Count(outcome => outcome.IsHit);
}
