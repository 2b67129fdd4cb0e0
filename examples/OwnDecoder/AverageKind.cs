using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.OwnDecoder;

/// <summary>The simplest use of phase: it adds up each target's trials, and finds the sum most like a window.</summary>
public sealed class AverageKind : IDecoderKind
{
    private const string Templates = "templates";

    public string Name => "average";

    public string Summary => "Correlation with each target's average response.";

    public DecoderTraits Traits => DecoderTraits.NeedsCalibration | DecoderTraits.NeedsEveryTarget | DecoderTraits.NeedsPhase;

    public Parameters Fit(DecoderSetup setup, Training training)
    {
        float[] templates = new float[Size(setup)];
        foreach ((Epoch epoch, int target) in training.Labelled)
        {
            for (int channel = 0; channel < epoch.Channels; channel++)
            {
                Span<float> sum = Row(templates, setup, target, channel);
                TensorPrimitives.Add(sum, epoch.Samples(channel, setup.WindowStart, setup.WindowSamples), sum);
            }
        }

        return new Parameters().Set(Templates, templates);
    }

    // Asking for the length turns a model that does not fit into a message for the user.
    public IScorer Load(DecoderSetup setup, Parameters parameters) =>
        new Scorer(setup, parameters.Get(Templates, Size(setup)));

    private static int Size(DecoderSetup setup) => setup.Targets * setup.Channels.Count * setup.WindowSamples;

    private static Span<float> Row(float[] templates, DecoderSetup setup, int target, int channel) =>
        templates.AsSpan(((target * setup.Channels.Count) + channel) * setup.WindowSamples, setup.WindowSamples);

    private sealed class Scorer(DecoderSetup setup, float[] templates) : WindowScorer(setup)
    {
        private readonly DecoderSetup _setup = setup;

        protected override void Score(Window window, Span<double> scores)
        {
            for (int target = 0; target < _setup.Targets; target++)
            {
                for (int channel = 0; channel < window.Epoch.Channels; channel++)
                {
                    // A flat channel resembles nothing, which comes out as NaN.
                    Span<float> template = Row(templates, _setup, target, channel)[..window.Length];
                    float likeness = TensorPrimitives.CosineSimilarity(window[channel], template);
                    scores[target] += float.IsNaN(likeness) ? 0 : likeness;
                }
            }
        }
    }
}
