using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Evaluation;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;

namespace PhaseBci.Decoding.Tests.Live;

public class SelfTeacherTests
{
    private static readonly Paradigm Paradigm = BuiltInParadigms.Get("keypad12");
    private static readonly TrainingRequest Fbcca = new() { Decoder = "fbcca", Stop = true };

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void It_learns_a_model_that_is_faster_on_fresh_simulated_trials()
    {
        var person = new SubjectOptions { Seed = 3, Strength = 1.5 };
        Session spelling = Session.Of(SimulatedRecording.Make(Paradigm, 2, person), Paradigm);
        Session fresh = Session.Of(SimulatedRecording.Make(Paradigm, 2, person with { Session = 1 }), Paradigm);
        Model teacher = Trainer.Uncalibrated(Paradigm, spelling.Signal, Fbcca);

        (Model? better, string reason) = Teach(teacher, spelling).Propose(Cancellation);

        Assert.True(better is not null, reason);
        Assert.Equal(("response", null), (better.Decoder, better.Accuracy));
        Performance Test(Model model) => new(12, Evaluator.Test(model, fresh.Cut(), Cancellation));
        Assert.InRange(Test(better).Accuracy, 0.9, 1);
        Assert.True(Test(better).ItrBitsPerMinute > 1.5 * Test(teacher).ItrBitsPerMinute);
    }

    [Fact]
    public void It_does_not_learn_from_rhythms_that_the_flicker_did_not_evoke()
    {
        // Bursts at the targets' frequencies convince the teacher, but their phase has nothing to do with the flicker's.
        var random = new Random(1);
        double[] phases = [.. Enumerable.Range(0, 40).Select(_ => random.NextDouble())];
        Session rhythms = Session.Make(8, microvolts: 0).Change((time, channel, sample) =>
        {
            int trial = (int)((time - 99) / 2);
            double cycles = (time * Session.FourKeys.Targets[trial % 4].FrequencyHz) + phases[trial];
            return sample[channel] + (6 * (1 - (0.25 * channel)) * double.SinPi(2 * cycles));
        });
        SelfTeacher learner = Teach(Trainer.Uncalibrated(Session.FourKeys, rhythms.Signal, Fbcca), rhythms);

        Assert.InRange(learner.Trials, 16, 32);
        Assert.Null(learner.Propose(Cancellation).Better);
    }

    [Fact]
    public void It_waits_for_enough_selections_and_forgets_those_that_were_taken_back()
    {
        Session session = Session.Make(1, microvolts: 8);
        SelfTeacher learner = Teach(Trainer.Uncalibrated(Session.FourKeys, session.Signal, Fbcca), session);

        learner.Retract(session.Events[1].Seconds);

        Assert.Equal(
            (null, "Learning starts after 8 confident selections of at least 4 targets; there are 3."), learner.Propose(
                Cancellation));
    }

    private static SelfTeacher Teach(Model teacher, Session session)
    {
        var decoder = new OnlineDecoder(teacher, session.Signal) { Learner = new SelfTeacher(teacher) };
        Array.ForEach(session.Frames, decoder.Add);
        foreach (Marker marker in session.Events)
        {
            decoder.Begin(marker.Seconds);
        }

        decoder.Add(session.Block(0, session.Samples.Length));
        return decoder.Learner;
    }
}
