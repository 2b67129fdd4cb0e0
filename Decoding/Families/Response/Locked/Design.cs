using System.Numerics.Tensors;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Families.Response.Noise;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// How weights become a predicted signal. They weigh both event trains at every lag: once as they are, once more for each way in
/// which the response may vary between targets, and once fading from the onset; then the bumps of the onset's own transient.
/// </summary>
internal sealed class Design
{
    private const double BumpRateHz = 256;

    private readonly DecoderSetup _setup;
    private readonly float[][] _traits;
    private readonly Dense<float> _bumps;

    public Design(DecoderSetup setup)
    {
        _setup = setup;
        Lags = new LagGrid(setup);
        _traits = TraitsOf(setup.Paradigm);
        int bumps = (int)((Tuning.LastBumpSeconds - Tuning.FirstBumpSeconds) * Tuning.BumpsPerSecond) + 1;
        _bumps = new(bumps, setup.SamplesIn(Tuning.LastBumpSeconds + (8 / Tuning.BumpsPerSecond)));
        double height = Math.Sqrt(BumpRateHz / setup.SampleRateHz);
        for (int bump = 0; bump < _bumps.Rows; bump++)
        {
            for (int n = 0; n < _bumps.Columns; n++)
            {
                double x = (((n / setup.SampleRateHz) - Tuning.FirstBumpSeconds) * Tuning.BumpsPerSecond) - bump;
                _bumps[bump, n] = Math.Abs(x) < 8 ? (float)(height * Trig.Sinc(x) * Math.Exp(-x * x / 8)) : 0;
            }
        }
    }

    public LagGrid Lags { get; }

    /// <summary>The number of weights.</summary>
    public int Size => FirstBump + _bumps.Rows;

    private int FirstFading => _traits[0].Length * Lags.Taps;

    private int FirstBump => FirstFading + Lags.Taps;

    /// <summary>A diagonal matrix of the deviation that is expected of each weight before any trial is seen.</summary>
    public Dense<float> Prior()
    {
        var prior = new Dense<float>(Size, Size);
        for (int weight = 0; weight < Size; weight++)
        {
            double late = ((Lags.LagOf(weight) / _setup.SampleRateHz) - Tuning.LatencySeconds) / Tuning.LatencyDeviationSeconds;
            bool byRow = _setup.Paradigm.GridRows > 1 && weight < FirstFading && weight >= FirstFading - Lags.Taps;
            prior[weight, weight] = (byRow ? (float)Tuning.RowPrior : 1) * (float)Math.Exp(
                weight < FirstBump ? -0.5 * late * late : -(weight - FirstBump) / Tuning.BumpsPerSecond / Tuning.BumpFadeSeconds);
        }

        return prior;
    }

    public EventTrains Trains(Epoch epoch, int target, LightTiming timing, int length)
    {
        var trains = new EventTrains(_setup.Paradigm, target, Lags, length);
        trains.Reset(timing);
        trains.Extend(epoch, length);
        return trains;
    }

    /// <summary>Both trains of a target at every lag, and then the same fading, by samples.</summary>
    public Dense<float> Events(Epoch epoch, int target, LightTiming timing, int length)
    {
        EventTrains trains = Trains(epoch, target, timing, length);
        var events = new Dense<float>(2 * Lags.Taps, length);
        float[] fading = [.. Enumerable.Range(0, length).Select(n => LagGrid.Freshness(epoch, n))];
        for (int tap = 0; tap < Lags.Taps; tap++)
        {
            trains.At(tap, length).CopyTo(events[tap]);
            TensorPrimitives.Multiply(events[tap], fading, events[Lags.Taps + tap]);
        }

        return events;
    }

    /// <summary>Fills a row for each weight with what that weight alone predicts of a trial with these trains.</summary>
    public void Regressors(Epoch epoch, int target, EventTrains trains, Dense<float> regressors)
    {
        int length = regressors.Columns;
        float[] fading = [.. Enumerable.Range(0, length).Select(n => LagGrid.Freshness(epoch, n))];
        for (int tap = 0; tap < Lags.Taps; tap++)
        {
            foreach (var (trait, height) in _traits[target].Index())
            {
                TensorPrimitives.Multiply(trains.At(tap, length), height, regressors[(trait * Lags.Taps) + tap]);
            }

            TensorPrimitives.Multiply(regressors[tap], fading, regressors[FirstFading + tap]);
        }

        Dense<float> bumps = regressors.RowRange(FirstBump, _bumps.Rows);
        bumps.Clear();
        _bumps.ColumnRange(0, epoch.FlickeredSeconds == 0 ? Math.Min(length, _bumps.Columns) : 0).CopyTo(bumps);
    }

    /// <summary>The model whose components have these weights for each target, and these templates on top.</summary>
    public LockedModel Model(
        Whitener filter, float usualPower, Func<int, Dense<float>> weightsOf, Dense<Vector256<float>> templates)
    {
        int taps = Lags.Taps;
        Vector256<float>[] steady = new Vector256<float>[_setup.Targets * taps], fading = new Vector256<float>[steady.Length];
        for (int target = 0; target < _setup.Targets; target++)
        {
            Vector256<float>[] kernel = Components.FromColumns(Kernels(weightsOf(target), target));
            Array.Copy(kernel, 0, steady, target * taps, taps);
            Array.Copy(kernel, taps, fading, target * taps, taps);
            foreach (var (n, transient) in Components.FromColumns(Transient(weightsOf(target))).Take(templates.Columns).Index())
            {
                templates[target, n] += transient;
            }
        }

        return new(Components.FromColumns(filter.Taps), usualPower, steady, fading, templates.Values.ToArray());
    }

    /// <summary>For each row of weights, what they make of each row of a target's <see cref="Events"/>.</summary>
    public Dense<float> Kernels(Dense<float> weights, int target)
    {
        var kernels = new Dense<float>(weights.Rows, 2 * Lags.Taps);
        for (int row = 0; row < weights.Rows; row++)
        {
            Span<float> steady = kernels[row][..Lags.Taps];
            foreach (var (trait, height) in _traits[target].Index())
            {
                TensorPrimitives.MultiplyAdd(weights[row].Slice(trait * Lags.Taps, Lags.Taps), height, steady, steady);
            }

            weights[row].Slice(FirstFading, Lags.Taps).CopyTo(kernels[row][Lags.Taps..]);
        }

        return kernels;
    }

    /// <summary>For each row of weights, the signal that they predict of a trial with these <see cref="Events"/>.</summary>
    public Dense<float> Predict(Dense<float> weights, Epoch epoch, int target, Dense<float> events)
    {
        var signals = new Dense<float>(weights.Rows, events.Columns);
        Products.Multiply(Kernels(weights, target), events, signals);
        if (epoch.FlickeredSeconds == 0)
        {
            Dense<float> transient = Transient(weights);
            int length = Math.Min(transient.Columns, events.Columns);
            for (int row = 0; row < weights.Rows; row++)
            {
                TensorPrimitives.Add(signals[row][..length], transient[row][..length], signals[row]);
            }
        }

        return signals;
    }

    /// <summary>For each row of weights, the onset's transient for as long as it lasts.</summary>
    public Dense<float> Transient(Dense<float> weights)
    {
        var transient = new Dense<float>(weights.Rows, _bumps.Columns);
        Products.Multiply(weights.ColumnRange(FirstBump, _bumps.Rows), _bumps, transient);
        return transient;
    }

    /// <summary>
    /// For each target, the height of each copy of its trains: one, then by its frequency, then by its row on the screen.
    /// </summary>
    private static float[][] TraitsOf(Paradigm paradigm)
    {
        double lowestHz = paradigm.Targets.Min(target => target.FrequencyHz);
        double rangeHz = paradigm.Targets.Max(target => target.FrequencyHz) - lowestHz;
        return [.. paradigm.Targets.Select((target, index) =>
        {
            double pitch = (2 * (target.FrequencyHz - lowestHz) / rangeHz) - 1;
            double row = (2.0 * (index / paradigm.GridColumns) / (paradigm.GridRows - 1)) - 1;
            double[] byFrequency =
                rangeHz > 0 ? [Tuning.SlopeHeight * pitch, Tuning.CurveHeight * ((2 * pitch * pitch) - 1)] : [];
            double[] byRow = paradigm.GridRows > 1 ? [Tuning.RowHeight * row] : [];
            return byFrequency.Concat(byRow).Prepend(1).Select(height => (float)height).ToArray();
        })];
    }
}
