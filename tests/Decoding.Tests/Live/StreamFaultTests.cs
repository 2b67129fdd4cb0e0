using System.Numerics.Tensors;
using PhaseBci.Core;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;

namespace PhaseBci.Decoding.Tests.Live;

public class StreamFaultTests
{
    private static readonly TrainingRequest Request = new() { WindowSeconds = 1.36 };
    private static readonly Session Calibration = Session.Make(4);
    private static readonly Session Use = Session.Make(4, seed: 2);
    private static readonly Model Trained = Calibration.Train(Request);
    private static readonly Model Untrained = Trainer.Uncalibrated(Session.FourKeys, Use.Signal, new() { Decoder = "cca" });

    [Fact]
    public void Channels_are_matched_by_name_in_any_order_and_spelling()
    {
        Session renamed =
            Use.Describe(channel => new($"EEG {(channel.Label == "P7" ? "T5" : channel.Label.ToUpperInvariant())}-Ref"));
        Assert.Equal(Use.Decode(Trained), renamed.Reorder(5, 2, 0, 4, 1, 3).Decode(Trained));
    }

    [Fact]
    public void Channels_without_labels_are_refused_until_they_are_named()
    {
        Session bare = Use.Reorder(5, 4, 3, 2, 1, 0).Describe(_ => new(""));
        var labels = new Stack<string>(Session.Labels);

        Assert.Matches("no channel O1, Oz", Assert.Throws<InputException>(() => bare.Decode(Trained)).Message);
        Assert.Equal(Use.Decode(Trained), bare.Describe(_ => new(labels.Pop())).Decode(Trained));
    }

    [Theory]
    [InlineData("V", 1e-6)]
    [InlineData("mV", 1e-3)]
    [InlineData("", 1e-6)]
    [InlineData("", 1e-3)]
    [InlineData("", 1)]
    [InlineData("microvolts", 1e-6)]
    public void The_unit_and_an_offset_change_no_selection_in_use_or_in_calibration(string unit, double scale)
    {
        Session Convert(Session session) => session.Describe(channel => channel with { Unit = unit })
            .Change((_, channel, sample) => (sample[channel] + 100_000.0) * scale);

        // A faint response keeps the confidence far from 1, where it would show a wrong scale.
        Session faint = Session.Make(2, seed: 3, microvolts: 1.5);
        var brief = new DecodingOptions { WindowSeconds = 0.2 };
        IReadOnlyList<Selection> expected = faint.Decode(Trained, brief);

        // Beside 100 mV a float rounds to 0.01 µV, so the samples are not quite the same.
        static bool Same(Selection a, Selection b) => a.Target == b.Target && Math.Abs(a.Confidence - b.Confidence) < 0.01;

        Assert.Contains(expected, selection => selection.Confidence < 0.9);
        Assert.Equal(expected, Convert(faint).Decode(Trained, brief), Same);
        Assert.Equal(expected, faint.Decode(Convert(Calibration).Train(Request), brief), Same);
    }

    [Theory]
    [InlineData("trigger")]
    [InlineData("noisy trigger")]
    [InlineData("counter")]
    [InlineData("photodiode")]
    public void A_column_that_is_no_electrode_reaches_no_decoder_even_without_a_label(string column)
    {
        var random = new Random(1);
        double Value(double time)
        {
            (int target, double into) = ((int)((time - 101) / 2) % 4, (time + 1) % 2);
            double hiss = 0.01 * random.NextDouble();
            return column == "counter" ? Math.Round(time * 250) % 256
                : time < 101 || into > 1.5 ? (column == "trigger" ? 0 : hiss)
                : column == "photodiode" ? (into * Session.FourKeys.Targets[target].FrequencyHz % 1 < 0.5 ? 1 : 0) + hiss
                : target + 1 + (column == "trigger" ? 0 : hiss);
        }

        Session silent = Session.Make(6, microvolts: 0).Describe(_ => new("")).AddColumn(new Channel(""), Value);
        Model model = silent.Train(Request);

        Assert.Equal(["Ch1", "Ch2", "Ch3", "Ch4", "Ch5", "Ch6"], model.Channels);
        Assert.Contains(model.Notes, note => note.StartsWith("Channel Ch7 was left out", StringComparison.Ordinal));
        Assert.InRange(model.Accuracy!.Value, 0, 0.5);
    }

    [Fact]
    public void Flat_railed_and_copied_channels_are_named_and_left_out_of_a_model()
    {
        Model model = Calibration
            .Change((_, channel, sample) => channel switch { 1 => 0, 3 => 187_500, 4 => sample[2], _ => sample[channel] })
            .Train(Request);

        Assert.Equal(["O1", "O2", "P7"], model.Channels);
        Assert.Contains("Channel PO4 was left out, as it is a copy of O2.", model.Notes);
        Assert.Equal(2, model.Notes.Count(note => note.Contains("flat or railed", StringComparison.Ordinal)));
        Assert.Equal(Use.Targets, Use.Select(model));
    }

    [Fact]
    public void An_average_reference_is_decoded()
    {
        static Session Rereference(Session session) => session.Change((_, channel, sample) => sample[channel] - sample.Average());

        Assert.Equal(Use.Targets, Rereference(Use).Select(Rereference(Calibration).Train(Request)));
        Assert.Equal(Use.Targets, Rereference(Use).Select(Untrained));
    }

    [Theory]
    [InlineData("flat")]
    [InlineData("railed")]
    [InlineData("NaN")]
    [InlineData("copy")]
    [InlineData("loose")]
    public void A_channel_that_goes_bad_after_calibration_is_done_without(string fault)
    {
        var random = new Random(1);
        Session broken = Use.Change((time, channel, sample) => channel != 1 || time < 104.4 ? sample[channel] : fault switch
        {
            "flat" => 0,
            "railed" => 187_500,
            "NaN" => double.NaN,
            "copy" => sample[4],
            _ => sample[1] + (2000 * random.NextDouble()),
        });

        Assert.Equal(Use.Targets, broken.Select(Trained));
    }

    [Fact]
    public void A_dead_channel_is_predicted_from_the_others()
    {
        static float[] Oz(Session session) => Trained.Montage.Condition(session.Cut(), 300)[2].Epoch.Samples(1, 0, 300).ToArray();
        float[] mended = Oz(Use.Change((_, channel, sample) => channel == 1 ? 0 : sample[channel]));

        Assert.InRange(TensorPrimitives.CosineSimilarity(Oz(Use), mended), 0.85, 0.99);
    }

    [Fact]
    public void With_too_few_channels_left_nothing_is_selected()
    {
        Assert.Equal(new int?[16], Use.Change((_, channel, sample) => channel < 4 ? 0 : sample[channel]).Select(Trained));
        Assert.Equal(new int?[16], Use.Change((_, _, _) => 100_000).Select(Untrained));
    }

    [Fact]
    public void A_trial_that_is_mostly_lost_selects_nothing_and_the_next_is_right() =>
        Assert.Equal([0, null, 2, 3], Use.Lose(103.2, 104.3).Select(Trained)[..4]);

    [Fact]
    public void Scattered_values_that_are_no_numbers_cost_no_selection()
    {
        Session holed = Use.Change((time, channel, sample) =>
            Math.Round(time * 250) % 157 > 0 ? sample[channel] : channel == 0 ? double.PositiveInfinity : double.NaN);

        Assert.Equal(Use.Targets, holed.Select(Trained));
        Assert.Equal(Use.Targets, holed.Select(Untrained));
    }

    [Theory]
    [InlineData(50.05)]
    [InlineData(59.95)]
    public void Mains_on_a_harmonic_of_a_target_is_no_evidence(double mainsHz)
    {
        var paradigm = Session.FourKeys with { Targets = [new("a", "a", 9), new("b", "b", 12.5), new("c", "c", 15)] };
        Session humming = Session.Make(3, paradigm: paradigm)
            .Change((time, channel, sample) => sample[channel] + (200 * (channel + 1) * double.SinPi(2 * mainsHz * time)));
        var request =
            new TrainingRequest { Decoder = "cca", Options = new(new Dictionary<string, string> { ["harmonics"] = "5" }) };

        Assert.Equal(humming.Targets, humming.Select(Trainer.Uncalibrated(paradigm, humming.Signal, request)));
    }

    [Fact]
    public void A_stream_at_another_rate_is_refused()
    {
        var refusal = Assert.Throws<InputException>(() => new OnlineDecoder(Trained, Use.Signal with { SampleRateHz = 256 }));
        Assert.Matches("^The sample rate of session is 256 Hz, but that of the model is 250 Hz", refusal.Message);
    }
}
