using System.Numerics.Tensors;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Common;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Reconvolution;

/// <summary>Correlates the spatially filtered window with the template that the responses predict for each code.</summary>
internal sealed class RccaScorer(
    DecoderSetup setup, FilterBank band, StructureMatrix structure, float[] filter, float[] responses) : WindowScorer(setup)
{
    private readonly Dense<float> _filter = new(filter, 1, filter.Length);
    private readonly Dense<float> _responses = new(responses, 1, responses.Length);
    private readonly Dense<float> _templates = new(setup.Targets, setup.WindowSamples);
    private readonly Dense<float> _centred = new(setup.Targets, setup.WindowSamples);
    private readonly Dense<float> _component = new(1, setup.WindowSamples);
    private EpochTiming _predictedFor;

    protected override void Score(Window window, Span<double> scores)
    {
        Dense<float> component = _component.ColumnRange(0, window.Length);
        Dense<float> templates = _centred.ColumnRange(0, window.Length);
        band.Load(window);
        Products.Multiply(_filter, band.Filter(0), component);
        Predict(EpochTiming.Of(window.Epoch));
        _templates.ColumnRange(0, window.Length).CopyTo(templates);
        RccaKind.CentreOnUsable(templates, window);
        double norm = TensorPrimitives.Norm(component[0]);
        for (int target = 0; target < scores.Length; target++)
        {
            double scale = norm * TensorPrimitives.Norm(templates[target]);
            scores[target] = scale > 0 ? TensorPrimitives.Dot(component[0], templates[target]) / scale : 0;
        }
    }

    private void Predict(EpochTiming timing)
    {
        for (int target = 0; timing != _predictedFor && target < _templates.Rows; target++)
        {
            Products.Multiply(_responses, structure.Of(target, timing), _templates.RowRange(target, 1));
        }

        _predictedFor = timing;
    }
}
