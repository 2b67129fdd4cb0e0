using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Live;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;

namespace PhaseBci.Decoding.Tests.Models;

public class TrainerTests
{
    private static readonly Session ThreeBlocks = Session.Make(3);
    private readonly MeanKind _kind = new();

    public static TheoryData<string, string> Refusals => new()
    {
        { "decoder", "There is no decoder 'ccca'. Did you mean 'cca'?" },
        { "option", "The decoder 'cca' has no option 'harmonic'. Did you mean 'harmonics'?" },
        { "option of auto", "'auto' has no option 'harmonic'" },
        { "long window", "A window of 1.6 s does not fit 'Four keys'" },
        { "no window", "A window of NaN s does not fit" },
        { "blocks", "session has 3 blocks, so it cannot give 4" },
        { "accuracy", "The wanted accuracy cannot be 97" },
        { "phase", "The decoder 'mean' does not suit 'Four keys': it needs the flicker's phase" },
        { "targets", "Too few trials in session: the decoder 'mean' needs trials of every target, and there are none of 'd'" },
        { "flat", "No channel of session carries EEG" },
    };

    [Theory]
    [MemberData(nameof(Refusals))]
    public void Bad_requests_are_refused_with_the_cause(string fault, string message)
    {
        var typo = new DecoderOptions(new Dictionary<string, string> { ["harmonic"] = "2" });
        TrainingRequest request = fault switch
        {
            "decoder" => new() { Decoder = "ccca" },
            "option" => new() { Decoder = "cca", Options = typo },
            "option of auto" => new() { Decoder = "auto", Options = typo },
            "long window" => _kind.Request with { WindowSeconds = 1.6 },
            "no window" => _kind.Request with { WindowSeconds = double.NaN },
            "blocks" => _kind.Request with { Blocks = 4 },
            "accuracy" => _kind.Request with { WantedAccuracy = 97 },
            _ => _kind.Request,
        };
        Session session = fault switch
        {
            "phase" => ThreeBlocks with { Paradigm = Session.FourKeys with { PhaseLocked = false } },
            "targets" => ThreeBlocks with { Events = ThreeBlocks.Events[..3] },
            "flat" => ThreeBlocks.Change((_, _, _) => 0),
            _ => ThreeBlocks,
        };

        Assert.StartsWith(message, Assert.Throws<InputException>(() => session.Train(request)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_first_blocks_are_used_if_asked()
    {
        Model model = ThreeBlocks.Train(_kind.Request with { Blocks = 2 });

        Assert.Equal((8, 8, 1), (model.TrainingTrials, model.Validation!.Trials, model.Accuracy));
        Assert.DoesNotContain(_kind.Fits.SelectMany(trials => trials), trial => trial.Block == 2);
    }

    [Fact]
    public void Where_nothing_can_be_held_out_there_is_no_accuracy() =>
        Assert.Null(ThreeBlocks.Train(_kind.Request with { Blocks = 1 }).Accuracy);

    [Fact]
    public void One_block_is_cross_validated_by_trial_if_the_decoder_allows_it()
    {
        var kind = new MeanKind(DecoderTraits.NeedsCalibration);

        // This decoder knows nothing of a target that it has not seen, and an honest figure shows that.
        Assert.InRange(ThreeBlocks.Train(kind.Request with { Blocks = 1 }).Accuracy!.Value, 0, 0.5);
        Assert.Contains(kind.Fits, trials => trials.Count == 3);
    }

    [Fact]
    public void A_network_is_fitted_twice_and_no_more()
    {
        var network = new MeanKind(MeanKind.Usual | DecoderTraits.Network);
        Model model = ThreeBlocks.Train(network.Request);

        Assert.Equal([9, 12], network.Fits.Select(trials => trials.Count).Order());
        Assert.Equal(3, model.Validation!.Trials);
        Assert.Contains(
            "up to 1 s",
            Assert.Throws<InputException>(() => ThreeBlocks.Decode(model, new() { WindowSeconds = 1.2 })).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.5, 0.636)]
    [InlineData(1.3, 1.436)]
    public void A_model_s_window_is_only_a_default(double window, double selectionSeconds)
    {
        Session test = Session.Make(1, seed: 2);
        var selections = test.Decode(ThreeBlocks.Train(_kind.Request), new DecodingOptions { WindowSeconds = window });

        Assert.Equal(test.Targets, selections.Select(selection => selection.Target));
        Assert.All(selections, selection => Assert.Equal(selectionSeconds, selection.SelectionSeconds, 6));
    }

    [Fact]
    public void With_stopping_the_window_ends_with_the_stimulus_and_selections_come_sooner()
    {
        Model model = ThreeBlocks.Train(_kind.Request with { WindowSeconds = null, Stop = true });

        Assert.Equal(1.36, model.WindowSeconds);
        Assert.InRange(model.Validation!.SelectionSeconds, 0.3, 1.2);
    }

    [Fact]
    public void A_decoder_that_needs_no_calibration_gives_a_model_at_once()
    {
        Model model = Trainer.Uncalibrated(Session.FourKeys, ThreeBlocks.Signal, new() { Decoder = "cca" });

        Assert.Null(model.Accuracy);
        Assert.Equal(ThreeBlocks.Targets, ThreeBlocks.Select(model));
        Assert.Throws<InputException>(() => Trainer.Uncalibrated(Session.FourKeys, ThreeBlocks.Signal, _kind.Request));
    }

    [Fact]
    public void Training_can_be_cancelled() =>
        Assert.ThrowsAny<OperationCanceledException>(() =>
            Trainer.Train(ThreeBlocks.Cut(), _kind.Request, null, new CancellationToken(canceled: true)));
}
