using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Tests.Epochs;

namespace PhaseBci.Decoding.Tests.Models;

public class AutoChoiceTests
{
    private static readonly TrainingRequest Auto = new() { Decoder = "auto", WindowSeconds = 1.36 };

    [Fact]
    public void A_tie_goes_to_response_and_no_network_is_tried()
    {
        var network = new MeanKind(MeanKind.Usual | DecoderTraits.Network);
        Model model = Session.Make(4).Train(Auto with { ExtraDecoders = [network] });

        Assert.Equal("response", model.Decoder);
        Assert.Matches("^auto chose response: no other is better. .* cca 100 %", Assert.Single(model.Notes));
        Assert.Empty(network.Fits);
    }

    [Fact]
    public void Jittering_markers_are_found_out_and_a_decoder_that_works_is_picked()
    {
        static Session Jittered(int seed)
        {
            (Session session, Random random) = (Session.Make(6, seed), new Random(seed));
            return session with
            {
                Events = [.. session.Events.Select(marker =>
                    marker with { Seconds = marker.Seconds + (0.2 * (random.NextDouble() - 0.5)) })],
            };
        }

        Model model = Jittered(1).Train(Auto);
        Session use = Jittered(2);

        Assert.Contains(model.Notes, note => note.Contains("timing probably jitters", StringComparison.Ordinal));
        Assert.InRange(use.Select(model).Zip(use.Targets).Count(pair => pair.First == pair.Second), 22, 24);
    }

    [Fact]
    public void Checkerboards_get_pattern_and_free_running_flicker_gets_no_decoder_that_needs_phase()
    {
        Assert.Equal("pattern", AutoChoice.Suitable(BuiltInParadigms.Get("checkerboard"), Auto)[0].Name);
        Assert.DoesNotContain(
            AutoChoice.Suitable(Session.FourKeys with { PhaseLocked = false }, Auto), kind => kind.Has(DecoderTraits.NeedsPhase));
    }

    [Fact]
    public void With_no_trials_it_takes_a_decoder_that_needs_none()
    {
        Model model = Trainer.Uncalibrated(Session.FourKeys, Session.Make(1).Signal, Auto);
        Assert.False(model.Kind.Has(DecoderTraits.NeedsCalibration));
    }
}
