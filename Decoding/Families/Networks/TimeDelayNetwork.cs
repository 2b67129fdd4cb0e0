using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks.Inputs;
using PhaseBci.Decoding.Families.Networks.Layers;
using PhaseBci.Decoding.Families.Networks.Learning;

namespace PhaseBci.Decoding.Families.Networks;

/// <summary>Cecotti and Gräser's time-delay network, with a Fourier transform between its hidden layers.</summary>
internal sealed class TimeDelayNetwork() : NetworkKind(
    new RecipeOptions(new Recipe(Epochs: 30, LearningRate: 0.003, L2: 0.001, Dropout: 0, Validation: 0.25) { ByAccuracy = true }),
    [Maps, Taps, Hidden, Harmonics, Spacing, .. WhitenedWindow.Options])
{
    // Shorter trials are drawn from as often, or a short calibration would leave too few steps to learn in.
    private const int PapersWindowsPerTrial = 80;

    private static readonly DecoderOption Maps = new("filters", "10", "channels that the first layer makes");
    private static readonly DecoderOption Taps = new("taps", "5", "samples that each of them looks at");
    private static readonly DecoderOption Hidden = new("hidden", "100", "neurons in the second hidden layer");
    private static readonly DecoderOption Harmonics = new("harmonics", "1", "multiples of each frequency in the Fourier layer");
    private static readonly DecoderOption Spacing = new("step-s", "0.1", "time between training windows");

    public override string Name => "tdnn";

    public override string Summary => "Time-delay network with a Fourier layer (Cecotti 2008)";

    public override DecoderTraits Traits => base.Traits | DecoderTraits.Slides;

    public override string? WhyUnsuitable(Paradigm paradigm) =>
        paradigm.Targets.DistinctBy(target => target.FrequencyHz).Count() < paradigm.Targets.Count
            ? "it tells targets apart by frequency alone, and some share theirs"
            : null;

    public override Layer[] Layers(DecoderSetup setup, double dropout) =>
    [
        new Convolution(setup.Options.Count(Maps, 1, 64), setup.Options.Count(Taps, 1, 128)), new Tanh(1.7159f, 2f / 3),
        new Fourier(Frequencies(setup)), new Absolute(),
        new Flatten(), new Dropout(dropout),
        new Dense(setup.Options.Count(Hidden, 1, 1000)), new Sigmoid(),
        new Dense(setup.Targets), new Sigmoid(),
    ];

    protected override WindowStep Step(DecoderSetup setup, Training training, IWindowFeatures features) =>
        (_, _) => setup.Options.Number(Spacing, 0.01, 120);

    protected override int Draws(Window[] windows) => Math.Max(windows.Length, PapersWindowsPerTrial);

    private static double[] Frequencies(DecoderSetup setup) =>
    [
        .. from harmonic in Enumerable.Range(1, setup.Options.Count(Harmonics, 1, 5))
           from target in setup.Paradigm.Targets
           let cyclesPerSample = harmonic * target.FrequencyHz / Passband.RateHz(setup)
           where harmonic == 1 || cyclesPerSample < 0.5
           select cyclesPerSample,
    ];
}
