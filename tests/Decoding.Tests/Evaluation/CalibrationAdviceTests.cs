using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Tests.Epochs;
using PhaseBci.Decoding.Tests.Models;

namespace PhaseBci.Decoding.Tests.Evaluation;

public class CalibrationAdviceTests
{
    [Fact]
    public void A_strong_response_needs_no_more_blocks()
    {
        CalibrationAdvice advice = Advise(Session.Make(6));

        Assert.Equal((false, 0), (advice.AnotherBlockHelps, advice.WeakTargets.Count));
        Assert.Equal(
            "Expect about 100 % right after 1.14 s, or 73 bit/min, going by 24 held-out trials. Searching for keys takes longer.",
            advice.Sentences[0]);
    }

    [Fact]
    public void A_weak_one_does() => Assert.True(Advise(Session.Make(6, microvolts: 1)).AnotherBlockHelps);

    [Fact]
    public void No_response_at_all_is_said_to_be_guessing()
    {
        CalibrationAdvice advice = Advise(Session.Make(6, microvolts: 0));

        Assert.False(advice.AnotherBlockHelps);
        Assert.Contains("no better than guessing", advice.Sentences[^1], StringComparison.Ordinal);
    }

    [Fact]
    public void A_target_that_evokes_nothing_is_named()
    {
        (Session strong, Session none) = (Session.Make(6), Session.Make(6, microvolts: 0));
        Session mixed = strong with
        {
            Samples = [.. strong.Samples.Select((sample, index) => (index - 250) / 500 % 4 == 2 ? none.Samples[index] : sample)],
        };

        Assert.Equal([2], Advise(mixed).WeakTargets);
    }

    [Fact]
    public void With_nothing_held_out_no_figure_is_given()
    {
        CalibrationAdvice advice = Advise(Session.Make(1));
        Assert.Equal((null, null, true), (advice.Expected, advice.ItrBitsPerMinute, advice.AnotherBlockHelps));
    }

    private static CalibrationAdvice Advise(Session session) =>
        CalibrationAdvice.For(session.Train(new MeanKind().Request), session.Cut(), TestContext.Current.CancellationToken);
}
