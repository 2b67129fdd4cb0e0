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
        Sitting spelling = Sitting.Of(SimulatedRecording.Make(Paradigm, 2, person), Paradigm);
        Sitting fresh = Sitting.Of(SimulatedRecording.Make(Paradigm, 2, person with { Session = 1 }), Paradigm);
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
        Sitting rhythms = Sitting.Make(8, microvolts: 0).Change((time, channel, sample) =>
        {
            int trial = (int)((time - 99) / 2);
            double cycles = (time * Sitting.FourKeys.Targets[trial % 4].FrequencyHz) + phases[trial];
            return sample[channel] + (6 * (1 - (0.25 * channel)) * double.SinPi(2 * cycles));
        });
        SelfTeacher learner = Teach(Trainer.Uncalibrated(Sitting.FourKeys, rhythms.Signal, Fbcca), rhythms);

        Assert.InRange(learner.Trials, 16, 32);
        Assert.Null(learner.Propose(Cancellation).Better);
    }

    [Fact]
    public void It_waits_for_enough_selections_and_forgets_those_that_were_taken_back()
    {
        Sitting sitting = Sitting.Make(1, microvolts: 8);
        SelfTeacher learner = Teach(Trainer.Uncalibrated(Sitting.FourKeys, sitting.Signal, Fbcca), sitting);

        learner.Retract(sitting.Events[1].Seconds);

        Assert.Equal(
            (null, "Learning starts after 8 confident selections of at least 4 targets; there are 3."), learner.Propose(
                Cancellation));
    }

    private static SelfTeacher Teach(Model teacher, Sitting sitting)
    {
        var decoder = new OnlineDecoder(teacher, sitting.Signal) { Learner = new SelfTeacher(teacher) };
        Array.ForEach(sitting.Frames, decoder.Add);
        foreach (Marker marker in sitting.Events)
        {
            decoder.Begin(marker.Seconds);
        }

        decoder.Add(sitting.Block(0, sitting.Samples.Length));
        return decoder.Learner;
    }
}
