using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks.Layers;

namespace PhaseBci.Decoding.Families.Networks;

/// <summary>The complex-valued CNN of Ikeda and Washizawa, Sensors 2021.</summary>
internal sealed class ComplexCnn() : ConvolutionalKind(ComplexPaper, Variant, FiltersOption)
{
    private static readonly DecoderOption Variant = new("variant", "ikeda", "ikeda, or takata: the Hilbert paper's baseline");

    private enum Author
    {
        Ikeda,
        Takata,
    }

    public override string Name => "cvcnn";

    public override string Summary => "Complex-valued convolutional network (Ikeda 2021)";

    public override Layer[] Layers(DecoderSetup setup, double dropout) => setup.Options.Choice<Author>(Variant) == Author.Ikeda
        ?
        [
            new ComplexConvolution(Filters(setup), taps: 1),
            new ComplexBatchNorm(), new AmplitudeTanh(),
            new Dropout(dropout),
            new ComplexConvolution(Filters(setup), Taps(setup)),
            new Flatten(),
            new BatchNorm(), new Relu(),
            new Dropout(dropout),
            new ComplexDense(setup.Targets), new Absolute(),
            new Softmax(),
        ]
        :
        [
            new ComplexConvolution(Filters(setup), taps: 1),
            new ComplexBatchNorm(), new AmplitudeTanh(),
            new Dropout(dropout),
            new ComplexConvolution(Filters(setup), Taps(setup)),
            new ComplexBatchNorm(),
            new Dropout(dropout),
            new Flatten(),
            new ComplexDense(setup.Targets), new Absolute(),
            new Softmax(),
        ];

    protected override PaperGrid OwnGrid(DecoderOptions options) =>
        options.Choice<Author>(Variant) == Author.Ikeda ? PaperGrid.IkedaOpen : PaperGrid.Takata;
}
