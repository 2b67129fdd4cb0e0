using System.Runtime.InteropServices;
using PhaseBci.Core;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Models;

namespace PhaseBci.Decoding.Imported;

/// <summary>A network that was trained elsewhere. Its model file holds the whole graph.</summary>
[Experimental("PHASEBCI")]
public sealed record OnnxKind(GraphOpener Open) : IDecoderKind
{
    public string Name => "onnx";

    public string Summary => "An imported ONNX model";

    public DecoderTraits Traits => DecoderTraits.Network;

    private Parameters? Imported { get; init; }

    /// <summary>Makes a model of a graph, after running it once.</summary>
    /// <exception cref="InputException">The graph is refused or does not fit; the message does not name the file.</exception>
    public Model Import(byte[] onnx, OnnxDescription description, Paradigm paradigm)
    {
        Parameters parameters = new Parameters()
            .Set("graph", Packed(onnx))
            .Set("input", (float)description.SampleRateHz, (float)description.UnitsPerMicrovolt)
            .Set("outputs", [.. description.Outputs.Select(output => (float)output)])
            .Set("probabilities", description.GivesProbabilities ? 1 : 0);
        Channel[] channels = [.. description.Channels.Select(name => new Channel(name))];
        OnnxKind loaded = this with { Imported = parameters };
        Model model = Trainer.Uncalibrated(
            paradigm,
            new SignalInfo("The description", channels, description.AmplifierRateHz),
            new TrainingRequest { Decoder = Name, WindowSeconds = description.WindowSeconds, ExtraDecoders = [loaded] },
            description.Channels);
        Load(model.SetupFor(model.WindowSeconds), parameters);
        return model;
    }

    public Parameters Fit(DecoderSetup setup, Training training) => Imported is not null && training.Trials.Count == 0
        ? Imported
        : throw new InputException("An ONNX model cannot be trained here. Train it elsewhere, and bring it in with 'import'.");

    public IScorer Load(DecoderSetup setup, Parameters parameters)
    {
        float[] input = parameters.Get("input", 2);
        float rateHz = input[0];
        float scale = input[1];
        int[] outputs = [.. parameters.Get("outputs", setup.Targets).Select(output => (int)output)];
        if (!(rateHz > 0 && rateHz <= OnnxDescription.HighestRateHz)
            || !outputs.Order().SequenceEqual(Enumerable.Range(0, setup.Targets)))
        {
            throw Damaged();
        }

        byte[] onnx = Unpacked(parameters.Get("graph"));
        OnnxInspector.Check(onnx);
        int samples = (int)Math.Round(setup.WindowSeconds * rateHz);
        return new OnnxScorer(
            setup,
            Open(onnx, setup.Channels.Count, samples, setup.Targets),
            new Resampler(setup.SampleRateHz / rateHz, samples),
            scale,
            outputs,
            givesProbabilities: parameters.Get("probabilities", 1)[0] != 0);
    }

    // A model file stores arrays of 32-bit words and never computes with them: one word of length, then the bytes.
    private static float[] Packed(byte[] bytes)
    {
        float[] words = new float[2 + (bytes.Length / sizeof(float))];
        MemoryMarshal.Cast<float, int>(words.AsSpan())[0] = bytes.Length;
        bytes.CopyTo(MemoryMarshal.AsBytes(words.AsSpan(1)));
        return words;
    }

    private static byte[] Unpacked(ReadOnlySpan<float> words) =>
        MemoryMarshal.Cast<float, uint>(words) is [var length, .. var rest] && length <= (long)rest.Length * sizeof(float)
            ? MemoryMarshal.AsBytes(rest)[..(int)length].ToArray()
            : throw Damaged();

    private static InputException Damaged() => new("The imported model is damaged. Import it again.");
}
