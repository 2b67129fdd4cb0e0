using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;

namespace PhaseBci.Acquisition.Tests.Simulation;

public class SubjectChangesTests
{
    private const double Start = 1000;

    private static readonly Paradigm Phases = BuiltInParadigms.Get("phase6");

    [Theory]
    [InlineData(0, 0.02, 0, 0.02)]
    [InlineData(0.02, 0, 0, -0.02)]
    [InlineData(0, 0.02, 6, 0.01)]
    public void The_lag_jumps_or_creeps_and_moves_the_response_as_much(double from, double to, double over, double threeSecondsIn)
    {
        var steady = new SubjectOptions { DisplayLagSeconds = from };
        Trace before = Trace.Evoked(Stare, steady);
        Trace after = Trace.Evoked(Stare, steady with { Changes = new() { Lag = [new(5, to, over)] } });
        double Delay(double at) => (Second(before, at).At(10) / Second(after, at).At(10)).Phase / (Math.Tau * 10);
        Assert.Equal(0, Delay(4), 1e-9);

        // The response is about a tenth of a second behind the light.
        Assert.Equal(threeSecondsIn, Delay(8.1), 0.001);
        Assert.Equal(to - from, Delay(13), 0.001);
    }

    [Fact]
    public void Attention_scales_the_response_and_can_come_back()
    {
        Trace usual = Trace.Evoked(Stare);
        Trace lapsing = Trace.Evoked(Stare, new() { Changes = new() { Attention = [new(10, 1), new(5, 0.25)] } });
        double Share(double at) => Second(lapsing, at).At(10).Magnitude / Second(usual, at).At(10).Magnitude;
        Assert.Equal([1, 0.25, 1], [Share(4), Share(7), Share(12)], (one, other) => Math.Abs(one - other) < 0.001);
    }

    [Fact]
    public void A_new_cap_changes_the_scalp_pattern_from_then_on_and_keeps_its_likeness()
    {
        var moved = new SubjectOptions { Changes = new() { NewCapAtSeconds = [6] } };
        static double[] Pattern(SubjectOptions options, double at) =>
            [.. Enumerable.Range(0, 9).Select(channel => Second(Trace.Evoked(Stare, options, channel), at).At(10).Magnitude)];
        static double Dot(double[] one, double[] other) => one.Zip(other).Sum(pair => pair.First * pair.Second);

        double[] usual = Pattern(new(), 9);
        double[] anew = Pattern(moved, 9);

        Assert.Equal(Second(Trace.Of(Stare(new())), 5).Values, Second(Trace.Of(Stare(moved)), 5).Values);
        Assert.InRange(Dot(usual, anew) / Math.Sqrt(Dot(usual, usual) * Dot(anew, anew)), 0.8, 0.99);
    }

    [Fact]
    public void A_change_during_a_creep_starts_from_where_that_has_got_to()
    {
        var course = new Course(0, [new(0, 10, 10), new(4, 0, 2)]);
        Assert.Equal([0, 3, 4, 2, 0], new double[] { -1, 3, 4, 5, 20 }.Select(course.At));
    }

    [Fact]
    public void Changes_out_of_range_are_refused() => Assert.All(
        new SubjectChanges[]
        {
            new() { Lag = [new(1, -0.01)] }, new() { Lag = [new(double.NaN, 0)] }, new() { Attention = [new(1, 2)] },
            new() { Attention = [new(1, 1, -1)] }, new() { NewCapAtSeconds = [-1] },
        },
        changes => Assert.Throws<InputException>(() => new SimulatedSubject(new() { Changes = changes }, 0)));

    private static Recording Stare(SubjectOptions options) => SimulatedRecording.Continuous(Phases, [(Gaze.At(0), 12)], options);

    private static Trace Second(Trace trace, double middle) => trace.Between(Start + middle - 0.5, Start + middle + 0.5);
}
