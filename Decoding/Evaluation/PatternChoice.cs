using MathNet.Numerics.Distributions;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Networks;
using PhaseBci.Decoding.Families.Patterns;
using PhaseBci.Decoding.Models;
using PhaseBci.Decoding.Stopping;

namespace PhaseBci.Decoding.Evaluation;

/// <summary>
/// A person's best patterns by the paper's procedure: those that are still recognised among all the others when noise is added
/// to their own training trials. That says nothing of accuracy, which only fresh trials can show, so the model states none.
/// </summary>
/// <param name="Model">Decodes the chosen patterns; its paradigm shows them side by side.</param>
/// <param name="Passed">How many patterns passed, of which the best were chosen.</param>
/// <param name="Correlation">The mean between decoded and shown patterns, on the training trials as in the paper.</param>
[Experimental("PHASEBCI")]
public sealed record PatternChoice(Model Model, int Passed, double Correlation)
{
    public const int UsualCount = 12;

    private const int Repeats = 10;
    private const double NoiseShare = 0.0764;
    private const double PassMark = 0.7;

    /// <summary>
    /// Trains on the whole set, and keeps at most so many patterns. The window is by default the whole stimulus.
    /// </summary>
    /// <exception cref="InputException">The set does not suit the decoder, or fewer than two patterns pass.</exception>
    public static PatternChoice Make(
        TrialSet set, TrainingRequest request, int most,
        IProgress<double>? progress = null, CancellationToken cancellation = default)
    {
        if (most < 2)
        {
            throw new InputException($"A paradigm cannot have {most} patterns. Ask for 2 or more.");
        }

        var kind = new PatternDecoder();
        double windowSeconds = request.WindowSeconds ?? WindowLengths.Whole(set.Paradigm);
        request = request with { Decoder = kind.Name, Stop = false, WindowSeconds = windowSeconds };
        Model trained = Trainer.Train(set, request, validate: false, progress, cancellation);
        List<PatternReading> readings = PatternReading.Of(trained, set);
        int[] passed =
        [
            .. from test in Perturb(kind, trained, readings, new Random(request.Seed))
               group test.Lead by test.Target into leads
               let share = leads.Average(lead => lead > 0 ? 1.0 : 0)
               where share > PassMark
               orderby share descending, leads.Average() descending
               select leads.Key,
        ];
        return passed.Length >= 2
            ? new PatternChoice(
                Retargeted(trained, [.. passed.Take(most)], set.Source), passed.Length, readings.Average(one => one.Correlation))
            : throw new InputException(
                $"Only {passed.Length} of the patterns in {set.Source} can be recognised reliably, and a paradigm needs 2. "
                + "Record more runs, or choose a paradigm that is coded by frequency.");
    }

    // For each noisy copy of each trial, by how much its own pattern leads the best of the others.
    private static List<(int Target, double Lead)> Perturb(
        PatternDecoder kind, Model model, List<PatternReading> readings, Random random)
    {
        DecoderSetup setup = model.SetupFor(model.WindowSeconds);
        ScalpAmplitudes features = kind.Features(setup, model.Fits[0].Decoder);
        Network network = kind.LoadNetwork(setup, model.Fits[0].Decoder);
        Readout match = kind.ReadoutOf(setup);
        double[] scores = new double[setup.Targets];
        List<(int, double)> tests = [];
        foreach (PatternReading reading in readings)
        {
            int target = setup.Paradigm.Targets.Index().First(shown => shown.Item == reading.Target).Index;
            for (int repeat = 0; repeat < Repeats; repeat++)
            {
                foreach ((int index, string channel) in setup.Channels.Index())
                {
                    network.Input[index] = (float)Normal.Sample(random, reading.Amplitudes[channel], NoiseShare);
                }

                features.Standardise(network.Input);
                match(network.Forward(), scores);
                tests.Add((target, scores[target] - scores.Where((_, other) => other != target).Max()));
            }
        }

        return tests;
    }

    private static Model Retargeted(Model trained, int[] chosen, string source)
    {
        Paradigm shown = trained.Paradigm;
        Paradigm paradigm = shown with
        {
            Name = $"{chosen.Length} chosen checkerboard patterns",
            Columns = null,
            Appearance = shown.Appearance with { OneAtATime = false },
            Trial = new TrialPlan
            {
                StimulusSeconds = shown.Trial.StimulusSeconds,
                LatencySeconds = shown.Trial.LatencySeconds,
                RestMarker = "rest",
                UnlabelledMarker = "trial",
            },
            Targets = [.. chosen.Select(
                (old, key) => shown.Targets[old] with { Label = $"{key + 1}", Marker = $"key {key + 1}" })],
        };
        DecoderSetup setup = trained.SetupFor(trained.WindowSeconds) with { Paradigm = paradigm };
        StoppingRule rule = StoppingRule.Unfitted(setup, trained.Kind.Traits, trained.WantedAccuracy, mayAbstain: false);
        Model.Fit fit = trained.Fits[0] with { Stopping = rule.Save(new Parameters()) };
        return new Model(paradigm, trained.Montage, trained.SampleRateHz, trained.Kind, trained.Options, [fit])
        {
            WantedAccuracy = trained.WantedAccuracy,
            TrainingTrials = trained.TrainingTrials,
            Created = trained.Created,
            Notes = [.. trained.Notes, $"Its patterns were chosen on {source}, so only fresh trials can show its accuracy."],
        };
    }
}
