using System.Numerics;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Tests.Simulation;

public class SimulatedSubjectTests
{
    private static readonly Paradigm Keypad = BuiltInParadigms.Get("keypad12");
    private static readonly Paradigm Phases = BuiltInParadigms.Get("phase6");

    [Fact]
    public void The_same_seed_and_session_give_the_same_samples_and_others_do_not()
    {
        static double[] Make(SubjectOptions options) => Trace.Of(SimulatedRecording.Make(Keypad, [Gaze.At(0)], options)).Values;
        Assert.Equal(Make(new()), Make(new()));
        Assert.NotEqual(Make(new()), Make(new() { Session = 1 }));
        Assert.NotEqual(Make(new()), Make(new() { Seed = 2 }));
    }

    [Theory]
    [InlineData(250)]
    [InlineData(2048)]
    public void The_response_has_the_fixated_frequency_a_harmonic_and_a_little_of_the_neighbour(double rateHz)
    {
        Paradigm sines = BuiltInParadigms.Get("keyboard40");
        Trace response =
            Trace.Evoked(options => Stare(sines, Gaze.At(14), 8, options), new() { SampleRateHz = rateHz }).Between(1003, 1010);
        double SizeAt(int target, int harmonic = 1) => response.At(harmonic * sines.Targets[target].FrequencyHz).Magnitude;
        Assert.InRange(SizeAt(14), 0.5, 5);
        Assert.InRange(SizeAt(14, harmonic: 2) / SizeAt(14), 0.1, 2);
        Assert.InRange(SizeAt(15) / SizeAt(14), 0.005, 0.2);
        Assert.InRange(SizeAt(39) / SizeAt(14), 0, 0.02);
    }

    [Fact]
    public void Someone_who_rests_hardly_responds()
    {
        double Size(Gaze gaze) => Trace.Evoked(options => Stare(Keypad, gaze, 3, options)).Values.Max(Math.Abs);
        Assert.InRange(Size(Gaze.Rest) / Size(Gaze.At(1)), 0, 0.02);
    }

    [Fact]
    public void The_response_begins_after_a_latency_that_differs_by_person()
    {
        double[] latencies =
        [
            .. Enumerable.Range(1, 6).Select(seed =>
            {
                Trace response =
                    Trace.Evoked(options => SimulatedRecording.Make(Phases, [Gaze.At(0)], options), new() { Seed = seed });
                double onset = SimulatedRecording.Make(Phases, [Gaze.At(0)]).Events[0].Seconds;
                return response.Seconds[Array.FindIndex(response.Values, value => Math.Abs(value) > 0.01)] - onset;
            }),
        ];
        Assert.All(latencies, latency => Assert.InRange(latency, 0.05, 0.11));
        Assert.True(latencies.Max() - latencies.Min() > 0.008);
    }

    [Fact]
    public void The_eyes_take_time_to_arrive()
    {
        Trace response = Trace.Evoked(options => Stare(Keypad, Gaze.At(4), 2, options));
        Assert.InRange(response.Seconds[Array.FindIndex(response.Values, value => Math.Abs(value) > 0.3)] - 1002, 0.22, 0.55);
    }

    [Fact]
    public void A_lower_row_responds_later_by_its_share_of_a_refresh()
    {
        // The others flicker at another rate, so that their leakage does not bend the phase.
        Target[] targets = [.. Phases.Targets.Select((target, at) => target with { FrequencyHz = at == 5 ? 10 : 15 })];
        Paradigm row = Phases with { Columns = 6, Targets = targets };
        Paradigm column = Phases with { Columns = 1, Targets = targets };
        static Complex In(Paradigm grid) =>
            Trace.Evoked(options => Stare(grid, Gaze.At(5), 4, options), new() { SampleRateHz = 1000 })
                .Between(1003, 1006).At(10);
        double expected = ScanOut.DelaySeconds(column, 5, 60) - ScanOut.DelaySeconds(row, 5, 60);
        Assert.Equal(expected, (In(row) / In(column)).Phase / (Math.Tau * 10), 0.0002);
    }

    [Fact]
    public void Frames_given_just_in_time_give_the_same_samples_as_frames_given_ahead()
    {
        foreach (SubjectOptions options in new SubjectOptions[] { new(), new() { Photodiode = true } })
        {
            SimulatedSubject ahead = Seated(options);
            SimulatedSubject live = Seated(options);
            Queue<Frame> frames = new(Enumerable.Range(0, 600).Select(index => new Frame(index, 1 + (index / 60.0), 60)));
            frames.ToList().ForEach(ahead.Show);
            float[] one = new float[ahead.Signal.Channels.Count];
            float[] other = new float[ahead.Signal.Channels.Count];
            while (live.NextSeconds < 10)
            {
                while (frames.Peek().ShownSeconds + live.ReactionSeconds < live.NextSeconds)
                {
                    live.Show(frames.Dequeue());
                }

                ahead.Next(one);
                live.Next(other);
                Assert.Equal(one, other);
            }
        }
    }

    [Fact]
    public void It_responds_to_the_frames_that_were_shown_and_not_to_those_planned()
    {
        var missing = new SimulatedDisplay(MissedShare: 0.05);
        Recording Make(SubjectOptions options) => SimulatedRecording.Continuous(Phases, [(Gaze.At(0), 30)], options, missing);
        IReadOnlyList<Frame> frames = Make(new()).Frames;
        Assert.InRange(frames.Sum(frame => frame.MissedRefreshes) / 1800.0, 0.035, 0.065);
        Assert.All(
            frames.Where(frame => frame.Flickers),
            frame => Assert.Equal(1002 + ((frame.Index + frame.MissedRefreshes) / 60.0), frame.ShownSeconds, 9));
        Trace planned = Trace.Evoked(options => Stare(Phases, Gaze.At(0), 30, options));
        double parted =
            planned.Seconds[Trace.Evoked(Make).Values.Zip(planned.Values).TakeWhile(pair => pair.First == pair.Second).Count()];
        Assert.Contains(frames, frame => frame.MissedRefreshes > 0 && parted - frame.ShownSeconds is > 0.03 and < 0.11);
    }

    [Fact]
    public void The_background_falls_with_frequency_and_has_alpha_and_mains()
    {
        Trace rest = Trace.Of(Stare(Keypad, Gaze.Rest, 30, new() { MainsHz = 60 }));
        Assert.InRange(rest.PowerNear(3) / rest.PowerNear(30), 4, 40);
        Assert.True(rest.PowerNear(10.2) > 2 * rest.PowerNear(7));
        Assert.True(rest.PowerNear(60) > 10 * rest.PowerNear(50));
    }

    [Fact]
    public void Checkerboards_get_thirty_electrodes_and_each_pattern_its_own_map()
    {
        Paradigm boards = BuiltInParadigms.Get("checkerboard");
        Assert.Equal(30, Stare(boards, Gaze.Rest, 1, new()).Signal.Channels.DistinctBy(channel => channel.Label).Count());
        double[] Map(int target, int session)
        {
            Recording recording = Stare(boards, Gaze.At(target), 4, new() { Session = session, Strength = 20 });
            double[] sizes =
            [
                .. Enumerable.Range(0, 30).Select(channel => Trace.Of(recording, channel).Between(1003, 1006).At(6).Magnitude),
            ];
            return [.. sizes.Select(size => size / sizes.Average())];
        }

        static double Apart(double[] one, double[] other) => one.Zip(other).Average(pair => Math.Abs(pair.First - pair.Second));
        Assert.True(Apart(Map(0, 0), Map(1, 0)) > 5 * Apart(Map(0, 0), Map(0, 1)));
    }

    [Fact]
    public void Making_samples_allocates_nothing()
    {
        SimulatedSubject subject = Seated(new() { Electrodes = 70 });
        float[] sample = new float[70];
        void Run(int seconds)
        {
            for (int frame = 60 * (seconds - 2); frame < 60 * seconds; frame++)
            {
                subject.Show(new Frame(frame, frame / 60.0, 60));
                while (subject.NextSeconds < frame / 60.0)
                {
                    subject.Next(sample);
                }
            }
        }

        Run(2);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Run(4);
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    [Fact]
    public void Options_out_of_range_are_refused() => Assert.All(
        new SubjectOptions[]
        {
            new() { Electrodes = 0 }, new() { Electrodes = 1_000_000 }, new() { SampleRateHz = double.NaN },
            new() { Strength = -1 },
            new() { Faults = new() { LossShare = 1 } }, new() { Faults = new() { LooseElectrode = "Fp1" } },
        },
        options => Assert.Throws<InputException>(() => new SimulatedSubject(options, 0)));

    private static Recording Stare(Paradigm paradigm, Gaze gaze, double seconds, SubjectOptions options) =>
        SimulatedRecording.Continuous(paradigm, [(gaze, seconds)], options);

    private static SimulatedSubject Seated(SubjectOptions options)
    {
        var subject = new SimulatedSubject(options, 0);
        subject.Face(Keypad);
        subject.Look(0, 4);
        return subject;
    }
}
