using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks.Inputs;
using PhaseBci.Decoding.Families.Networks.Layers;

namespace PhaseBci.Decoding.Families.Networks;

/// <summary>The real CNN on the complex spectrum of Ravi and colleagues, 2020, as Ikeda and Washizawa ran it.</summary>
internal sealed class SpectrumCnn() : ConvolutionalKind(ComplexPaper, Maps, Resolution)
{
    private const double LowestHz = 3;
    private const double HighestHz = 35;

    private static readonly DecoderOption Maps = FiltersOption with { Default = "16" };
    private static readonly DecoderOption Resolution = new("resolution-hz", "0.293", "spacing of the spectrum's bins");

    public override string Name => "ccnn";

    public override string Summary => "Convolutional network on the complex spectrum (Ravi 2020)";

    public override Layer[] Layers(DecoderSetup setup, double dropout) =>
    [
        new Fourier(Bins(setup)), new RealThenImaginary(),
        new Convolution(setup.Options.Count(Maps, 1, 64), taps: 1), new BatchNorm(), new Relu(), new Dropout(dropout),
        new Convolution(setup.Options.Count(Maps, 1, 64), Taps(setup)), new BatchNorm(), new Relu(), new Dropout(dropout),
        new Flatten(),
        new Dense(setup.Targets), new Softmax(),
    ];

    protected override PaperGrid OwnGrid(DecoderOptions options) => PaperGrid.IkedaOpen;

    private static double[] Bins(DecoderSetup setup)
    {
        double stepHz = setup.Options.Number(Resolution, 0.05, 2), rateHz = Passband.RateHz(setup);
        double highestHz = Math.Max(HighestHz, setup.Paradigm.Targets.Max(target => target.FrequencyHz) + 1);
        int first = (int)Math.Round(LowestHz / stepHz), last = (int)Math.Round(highestHz / stepHz);
        return [.. Enumerable.Range(first, last - first + 1).Select(bin => bin * stepHz / rateHz)];
    }
}
