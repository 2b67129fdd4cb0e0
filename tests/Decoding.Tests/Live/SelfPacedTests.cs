using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;
using PhaseBci.Decoding.Tests.Models;

namespace PhaseBci.Decoding.Tests.Live;

public class SelfPacedTests
{
    private static readonly Paradigm Paradigm = BuiltInParadigms.Get("frequency5");
    private static readonly SubjectOptions Person = new() { Seed = 11 };
    private static readonly Model Trained =
        Session.Of(SimulatedRecording.Make(Paradigm, 3, Person), Paradigm).Train(new() { Stop = true });

    private static readonly Recording Looks = SimulatedRecording.Continuous(
        Paradigm,
        [(Gaze.Rest, 3), (Gaze.At(1), 15), (Gaze.Rest, 4), (Gaze.At(1), 6), (Gaze.At(4), 6), (Gaze.Rest, 4), (Gaze.At(0), 6)],
        Person with { Session = 1 });

    private static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    [Fact]
    public void Ten_minutes_of_simulated_rest_make_at_most_one_selection() =>
        Assert.InRange(
            Decode(SimulatedRecording.Continuous(Paradigm, [(Gaze.Rest, 600)], Person with { Session = 2 }), Trained).Count,
            0,
            1);

    [Theory]
    [InlineData("cca", "frequency5", "own rhythms")]
    [InlineData("power", "frequency5", "own rhythms")]
    [InlineData("fbcca", "keypad12", "9.25 Hz from alpha")]
    [InlineData("fbcca", "keyboard40", "from alpha")]
    public void A_decoder_that_would_select_at_rest_is_refused_but_its_old_runs_replay(string decoder, string name, string reason)
    {
        Model model = Trainer.Uncalibrated(BuiltInParadigms.Get(name), Looks.Signal, new() { Decoder = decoder });
        Assert.Matches(reason, Assert.Throws<InputException>(() => Decode(Looks, model)).Message);

        double start = Looks.Events[0].Seconds;
        var trial = new ReplayTrial(start, model, null) { Look = new Look(start, start) { UntilSeconds = start + 1 } };
        Assert.Empty(Replay.Decode(Looks, [trial], null, Cancellation).Selections);
    }

    [Fact]
    public void Each_look_selects_once_however_long_it_lasts() =>
        Assert.Equal([1, 1, 4, 0], Decode(Looks, Trained).Select(selection => selection.Target));

    [Fact]
    public void A_decoder_without_calibration_selects_once_for_a_strong_look()
    {
        Recording strong = SimulatedRecording.Continuous(
            Paradigm, [(Gaze.Rest, 8), (Gaze.At(2), 14), (Gaze.Rest, 6), (Gaze.At(2), 8)], Person with { Strength = 3 });
        Model model = Trainer.Uncalibrated(Paradigm, strong.Signal, new() { Decoder = "fbcca" });

        Assert.Equal([2, 2], Decode(strong, model).Select(selection => selection.Target));
    }

    [Fact]
    public void A_run_s_looks_replay_with_their_priors_and_a_cancelled_one_selects_nothing()
    {
        Session session = Session.Of(Looks, Paradigm);
        var decoder = new OnlineDecoder(Trained, Looks.Signal, new() { SelfPaced = true });
        (List<ReplayTrial> journal, List<Selection> live, Queue<Frame> frames) = ([], [], new(Looks.Frames));
        void Begin(Look look)
        {
            journal.Add(new ReplayTrial(look.FromSeconds, Trained, [1, 1 + journal.Count, 1, 2, 0.5]) { Look = look });
            decoder.Begin(decoder.Current!, look, [.. journal[^1].Prior!]);
        }

        Begin(new Look(Looks.Events[0].Seconds, Looks.Events[0].Seconds));
        for (int start = 0; decoder.NewestSeconds < Looks.Events[^1].Seconds; start += 7)
        {
            decoder.Add(session.Block(start, 7));
            while (frames.Peek().ShownSeconds < decoder.NewestSeconds - 0.1)
            {
                decoder.Add(frames.Dequeue());
            }

            if (decoder.TryTake(out Decision decision))
            {
                live.Add(decision.Selection);
                Begin(journal[^1].Look!.Value.After(decision.Selection));
            }
        }

        journal[^1] = journal[^1] with { Look = journal[^1].Look!.Value with { UntilSeconds = decoder.NewestSeconds } };

        Assert.Equal(3, live.Count);
        Assert.Equal(live, Replay.Decode(Looks, journal, null, Cancellation).Selections);
    }

    [Fact]
    public void A_warning_gives_the_time_of_its_epoch_and_not_that_of_the_last_selection()
    {
        // The flicker starts at 2 s, and no cause is named until three epochs have selected nothing.
        ReplayResult rest = Replay.DecodeSelfPaced(
            SimulatedRecording.Continuous(Paradigm, [(Gaze.Rest, 60)], Person), Trained, cancellation: Cancellation);

        Assert.Empty(rest.Selections);
        Assert.Matches(@"^At [1-5]\d\.\d s.*Alpha is strong", rest.Warnings[0]);
    }

    [Fact]
    public void A_decoder_that_needs_onsets_is_refused()
    {
        Session session = Session.Make(2);
        Model model = session.Train(new MeanKind().Request);

        Assert.Matches("cannot run self-paced", Assert.Throws<InputException>(() => Decode(session.Recording, model)).Message);
    }

    private static List<Selection> Decode(Recording recording, Model model)
    {
        var decoder = new OnlineDecoder(model, recording.Signal, new() { SelfPaced = true });
        var look = new Look(recording.Events[0].Seconds, recording.Events[0].Seconds);
        List<Selection> selections = [];
        decoder.Begin(decoder.Current!, look);
        Replay.Feed(recording, decoder, AfterBlock, null, Cancellation);
        return selections;

        void AfterBlock()
        {
            while (decoder.TryTake(out Decision decision))
            {
                selections.Add(decision.Selection);
                decoder.Begin(decoder.Current!, look.After(decision.Selection));
            }
        }
    }
}
