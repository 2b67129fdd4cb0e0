using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Evaluation;

namespace PhaseBci.Decoding.Tests.Response;

public sealed class SimulatedResponseTests
{
    private static readonly Paradigm Keypad = Sessions.BuiltIn("keypad12", 1.5);

    [Fact]
    public void Missed_refreshes_cost_six_phases_at_most_two_points()
    {
        Paradigm paradigm = Sessions.BuiltIn("phase6", 1.5);
        double Accuracy(double missedShare) => Enumerable.Range(1, 3).Average(seed =>
            SimulatedRecording.Make(paradigm, 4, new() { Seed = seed }, new(60, missedShare)).Cut()
                .AccuracyOn(
                    SimulatedRecording.Make(paradigm, 15, new() { Seed = seed, Session = 1 }, new(60, missedShare)).Cut(), 1));

        double steady = Accuracy(0);

        Assert.InRange(steady, 0.85, 1);
        Assert.InRange(Accuracy(0.05), steady - 0.02, 1);
    }

    [Fact]
    public void A_dozen_keys_calibrate_a_keyboard_of_forty()
    {
        Paradigm paradigm = Sessions.BuiltIn("keyboard40", 2.5);
        Gaze[] dozen = [.. Enumerable.Range(0, 12).Select(key => Gaze.At(key * 39 / 11))];

        Performance typing = SimulatedRecording.Make(paradigm, dozen).Cut()
            .Evaluate(new() { Stop = true }, new() { Test = SimulatedRecording.Make(paradigm, 1, new() { Session = 1 }).Cut() });

        Assert.InRange(typing.Accuracy, 0.9, 1);
        Assert.InRange(typing.SelectionSeconds, 0, 1.5);
    }

    [Theory]
    [InlineData(true, false, 60)]
    [InlineData(false, true, 60)]
    [InlineData(true, true, 143.96)]
    [InlineData(false, true, 75)]
    public void A_model_serves_with_or_without_a_frame_log_and_on_another_display(
        bool fitLogged, bool testLogged, double refreshHz)
    {
        Paradigm paradigm = Keypad with { RefreshHz = fitLogged ? null : 60 };
        TrialSet Session(int number, bool logged, double hz)
        {
            Recording made = SimulatedRecording.Make(paradigm, 2, new() { Session = number }, new(hz, 0));
            return (logged ? made : made with { Frames = [] }).Cut();
        }

        Assert.InRange(Session(0, fitLogged, 60).AccuracyOn(Session(1, testLogged, refreshHz), 1.2), 0.9, 1);
    }

    [Theory]
    [InlineData(Waveform.Square, true, 128, 1)]
    [InlineData(Waveform.Sine, true, 200, 4)]
    [InlineData(Waveform.Reversal, true, 350, 9)]
    [InlineData(Waveform.Square, true, 250, 64)]
    [InlineData(Waveform.Square, false, 128, 1)]
    [InlineData(Waveform.Sine, false, 350, 64)]
    public void Every_waveform_rate_and_montage_is_decoded(Waveform waveform, bool locked, double rateHz, int electrodes)
    {
        Paradigm paradigm = Sessions.BuiltIn("frequency5", 2) with { Waveform = waveform, PhaseLocked = locked };
        var options = new SubjectOptions { SampleRateHz = rateHz, Electrodes = electrodes, Strength = electrodes == 1 ? 4 : 2 };
        TrialSet Session(int number)
        {
            Recording made = SimulatedRecording.Make(paradigm, 2, options with { Session = number });
            return made.Cut(paradigm with { Channels = [.. made.Signal.Channels.Select(channel => channel.Label)] });
        }

        Assert.InRange(Session(0).AccuracyOn(Session(1), 1.8), 0.9, 1);
    }

    [Fact]
    public void Without_a_response_it_is_at_chance()
    {
        double accuracy = SimulatedRecording.Make(Keypad, 5, new() { Strength = 0 }).Cut().Evaluate(new() { WindowSeconds = 1 })
            .Accuracy;

        Assert.InRange(accuracy, 0, 0.2);
    }
}
