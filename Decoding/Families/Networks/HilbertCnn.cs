using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Networks.Layers;

namespace PhaseBci.Decoding.Families.Networks;

/// <summary>
/// Takata and Washizawa's CNN, which forms analytic signals and classifies their instantaneous amplitude and phase.
/// </summary>
internal sealed class HilbertCnn() : ConvolutionalKind(HilbertPaper, Filter, FilterTaps, FiltersOption)
{
    private static readonly DecoderOption Filter = new("hilbert", "trained", "whether the Hilbert filter is trained or fixed");
    private static readonly DecoderOption FilterTaps = new("hilbert-taps", "31", "length of the Hilbert filter, an odd number");

    private enum Learning
    {
        Trained,
        Fixed,
    }

    public override string Name => "hilbert";

    public override string Summary => "Convolutional network with a Hilbert transform (Takata and Washizawa)";

    public override Layer[] Layers(DecoderSetup setup, double dropout) =>
    [
        new Convolution(Filters(setup), taps: 1), new BatchNorm(), new Relu(), new Dropout(dropout),
        new Convolution(Filters(setup), Taps(setup)),
        new AnalyticSignal(OddTaps(setup), trained: setup.Options.Choice<Learning>(Filter) == Learning.Trained),
        new ComplexBatchNorm(), new AmplitudeAndPhase(), new Dropout(dropout),
        new Flatten(),
        new Dense(setup.Targets), new Softmax(),
    ];

    protected override PaperGrid OwnGrid(DecoderOptions options) => PaperGrid.Takata;

    private static int OddTaps(DecoderSetup setup) =>
        setup.Options.Count(FilterTaps, 3, 101) is var taps && int.IsOddInteger(taps)
        ? taps
        : throw new InputException($"The decoder option '{FilterTaps.Name}' cannot be '{taps}'. Make it an odd number.");
}
