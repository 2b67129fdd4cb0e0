using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks.Inputs;
using PhaseBci.Decoding.Families.Networks.Layers;

namespace PhaseBci.Decoding.Families.Patterns;

/// <summary>
/// Each electrode's amplitude at the reversal frequency, over the mean of all, standardised across the training trials.
/// </summary>
internal sealed class ScalpAmplitudes : IWindowFeatures
{
    private const string MeanName = "input.mean";
    private const string SpreadName = "input.spread";

    private readonly float[] _cosine, _sine, _mean, _spread;

    public ScalpAmplitudes(DecoderSetup setup, Parameters parameters)
        : this(setup, parameters.Get(MeanName, setup.Channels.Count), parameters.Get(SpreadName, setup.Channels.Count))
    {
    }

    private ScalpAmplitudes(DecoderSetup setup, float[] mean, float[] spread)
    {
        double step = Math.Tau * setup.Paradigm.Targets[0].FrequencyHz / setup.SampleRateHz;
        _cosine = [.. Enumerable.Range(0, setup.WindowSamples).Select(sample => (float)Math.Cos(step * sample))];
        _sine = [.. Enumerable.Range(0, setup.WindowSamples).Select(sample => (float)Math.Sin(step * sample))];
        _mean = mean;
        _spread = spread;
    }

    public Shape Shape => new(_mean.Length, 1);

    public static Parameters Fit(DecoderSetup setup, IEnumerable<Window> windows)
    {
        int channels = setup.Channels.Count, count = 0;
        float[] mean = new float[channels], square = new float[channels], amplitudes = new float[channels];
        var plain = new ScalpAmplitudes(setup, mean, square);
        foreach (Window window in windows)
        {
            if (plain.Normalised(window, amplitudes))
            {
                TensorPrimitives.Lerp(mean, amplitudes, 1f / ++count, mean);
                TensorPrimitives.Multiply(amplitudes, amplitudes, amplitudes);
                TensorPrimitives.Lerp(square, amplitudes, 1f / count, square);
            }
        }

        // The floor keeps a flat electrode from being magnified.
        float[] spread = [.. mean.Zip(square, (m, s) => MathF.Sqrt(Math.Max(s - (m * m), 1e-4f)))];
        return new Parameters().Set(MeanName, mean).Set(SpreadName, spread);
    }

    public bool Extract(Window window, Span<float> input)
    {
        bool hasSignal = Normalised(window, input);
        Standardise(input);
        return hasSignal;
    }

    /// <summary>Amplitudes whose mean is one; false if there is no signal.</summary>
    public bool Normalised(Window window, Span<float> amplitudes)
    {
        for (int channel = 0; channel < amplitudes.Length; channel++)
        {
            amplitudes[channel] = float.Hypot(
                TensorPrimitives.Dot(window[channel], _cosine.AsSpan(0, window.Length)),
                TensorPrimitives.Dot(window[channel], _sine.AsSpan(0, window.Length)));
        }

        float mean = TensorPrimitives.Sum(amplitudes) / amplitudes.Length;
        TensorPrimitives.Divide(amplitudes, mean, amplitudes);
        return float.IsNormal(mean);
    }

    public void Standardise(Span<float> amplitudes)
    {
        TensorPrimitives.Subtract(amplitudes, _mean, amplitudes);
        TensorPrimitives.Divide(amplitudes, _spread, amplitudes);
    }
}
