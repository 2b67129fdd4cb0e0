using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks.Layers;

namespace PhaseBci.Decoding.Families.Networks;

/// <summary>The real-valued baseline of the Hilbert paper.</summary>
internal sealed class RealCnn() : ConvolutionalKind(HilbertPaper, FiltersOption)
{
    public override string Name => "cnn";

    public override string Summary => "Real-valued convolutional network, the Hilbert network's baseline";

    public override Layer[] Layers(DecoderSetup setup, double dropout) =>
    [
        new Convolution(Filters(setup), taps: 1), new BatchNorm(), new Relu(), new Dropout(dropout),
        new Convolution(Filters(setup), Taps(setup)), new BatchNorm(), new Relu(), new Dropout(dropout),
        new Flatten(),
        new Dense(setup.Targets), new Softmax(),
    ];

    protected override PaperGrid OwnGrid(DecoderOptions options) => PaperGrid.Takata;
}
