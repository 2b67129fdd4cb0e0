using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;

namespace PhaseBci.Decoding.Imported;

/// <summary>Gives a graph each window at its own rate and scale, and puts its outputs in the targets' order.</summary>
internal sealed class OnnxScorer(
    DecoderSetup setup, IGraph graph, Resampler resampler, float scale, int[] outputs, bool givesProbabilities)
    : WindowScorer(setup)
{
    protected override void Score(Window window, Span<double> scores)
    {
        int samples = graph.Input.Length / window.Epoch.Channels;
        for (int channel = 0; channel < window.Epoch.Channels; channel++)
        {
            resampler.Resample(window[channel], graph.Input.Slice(channel * samples, samples));
        }

        TensorPrimitives.Multiply(graph.Input, scale, graph.Input);
        ReadOnlySpan<float> values = graph.Run();
        for (int target = 0; target < scores.Length; target++)
        {
            float value = values[outputs[target]];
            scores[target] = givesProbabilities ? Math.Log(Math.Max(value, 1e-30)) : value;
        }
    }
}
