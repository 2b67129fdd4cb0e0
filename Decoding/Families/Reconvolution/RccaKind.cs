using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Filters;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Reconvolution;

/// <summary>
/// Reconvolution CCA (Thielen and colleagues, 2015 and 2021). The response to a code is the sum of the responses to its events.
/// One canonical correlation finds those and a spatial filter together, and they predict a template for any code.
/// </summary>
internal sealed class RccaKind : IDecoderKind
{
    private const string Filter = "filter";
    private const string Responses = "responses";
    private const double Ridge = 1e-3;

    private static readonly DecoderOption Events =
        new("events", "duration", "duration: a response for each length of flash; edges: one for rises and one for falls");
    private static readonly DecoderOption ResponseLength = new("response-s", "0.3", "the length of the response to an event");
    private static readonly DecoderOption Low = new("low-hz", "3", "the lower edge of the band");
    private static readonly DecoderOption High = new("high-hz", "45", "the upper edge of the band");

    public string Name => "rcca";

    public string Summary => "Templates for codes, reconvolved from the responses to single flashes (Thielen 2015, 2021)";

    public DecoderTraits Traits => DecoderTraits.NeedsCalibration | DecoderTraits.NeedsPhase | DecoderTraits.AnyLight;

    public IReadOnlyList<DecoderOption> Options => [Events, ResponseLength, Low, High];

    public string? WhyUnsuitable(Paradigm paradigm) =>
        paradigm.Targets.Any(target => target.Code is null) ? "it needs targets that follow codes"
        : paradigm.Targets.DistinctBy(target => target.Code).Count() < paradigm.Targets.Count ? "two targets have the same code"
        : null;

    public Parameters Fit(DecoderSetup setup, Training training)
    {
        int channels = setup.Channels.Count;
        FilterBank band = Band(setup);
        StructureMatrix structure = Structure(setup);
        var signalScatter = new Dense<double>(channels, channels);
        var eventScatter = new Dense<double>(structure.Rows, structure.Rows);
        var shared = new Dense<double>(channels, structure.Rows);
        foreach ((Epoch epoch, int target) in training.Labelled)
        {
            training.Cancellation.ThrowIfCancellationRequested();
            var window = new Window(epoch, setup.WindowStart, setup.WindowSamples);
            band.Load(window);
            Dense<float> signals = band.Filter(0);
            Dense<float> events = structure.Of(target, EpochTiming.Of(epoch));
            CentreOnUsable(events, window);
            Products.AddGram(signals, signalScatter);
            Products.AddGram(events, eventScatter);
            Products.AddCross(signals, events, shared);
        }

        return Solve(signalScatter, eventScatter, shared);
    }

    public IScorer Load(DecoderSetup setup, Parameters parameters)
    {
        StructureMatrix structure = Structure(setup);
        float[] filter = parameters.Get(Filter, setup.Channels.Count);
        return new RccaScorer(setup, Band(setup), structure, filter, parameters.Get(Responses, structure.Rows));
    }

    /// <summary>Takes the mean off each row, and leaves zero where the window has no usable sample.</summary>
    internal static void CentreOnUsable(Dense<float> rows, Window window)
    {
        ReadOnlySpan<bool> unusable = window.Epoch.Rejected(window.Start, window.Length);
        rows.CentreRows();
        for (int sample = 0; sample < unusable.Length; sample++)
        {
            if (unusable[sample])
            {
                rows.ColumnRange(sample, 1).Clear();
            }
        }
    }

    // Each channel is regressed on the events. The filter is the mixture of which that explains the largest share.
    private static Parameters Solve(Dense<double> signalScatter, Dense<double> eventScatter, Dense<double> shared)
    {
        Cholesky.AddRidge(eventScatter, Ridge);
        Cholesky.Factor(eventScatter);
        Dense<double> responses = shared.Clone();
        for (int channel = 0; channel < shared.Rows; channel++)
        {
            Cholesky.Solve(eventScatter, responses[channel]);
        }

        var explained = new Dense<double>(shared.Rows, shared.Rows);
        var filter = new Dense<float>(1, shared.Rows);
        var channelResponses = new Dense<float>(shared.Rows, shared.Columns);
        Products.Cross(responses, shared, explained);
        SpatialFilters.Maximise(explained, signalScatter, filter);
        responses.ConvertTo(channelResponses);
        return new Parameters().Set(Filter, filter[0]).Set(Responses, SpatialFilters.Apply(filter, channelResponses)[0]);
    }

    private static StructureMatrix Structure(DecoderSetup setup) =>
        new(setup, setup.Options.Choice<EventScheme>(Events), setup.Options.Number(ResponseLength, 0.05, 1));

    private static FilterBank Band(DecoderSetup setup)
    {
        double lowHz = setup.Options.Number(Low, 0.5, 20);
        double highHz = Math.Min(setup.Options.Number(High, lowHz + 1, 100), 0.45 * setup.SampleRateHz);
        Biquad[] sections = lowHz < highHz ? FilterDesign.BandPass(order: 2, lowHz, highHz, setup.SampleRateHz) : [];
        return new FilterBank(setup, new SubBands([sections], ZeroPhase: false));
    }
}
