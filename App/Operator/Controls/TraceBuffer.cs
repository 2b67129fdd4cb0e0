using PhaseBci.Core.Signals;

namespace PhaseBci.App.Operator.Controls;

/// <summary>The traces at one moment. A new one is made for each redraw, since the buffer itself changes in place.</summary>
internal sealed class TraceView(TraceBuffer buffer, IReadOnlyList<string> labels)
{
    public TraceBuffer Buffer => buffer;

    public IReadOnlyList<string> Labels => labels;
}

/// <summary>
/// The last few seconds of a signal for the eye: thinned, without their offsets, and on one scale whatever the unit.
/// </summary>
internal sealed class TraceBuffer(int channels, double sampleRateHz)
{
    public const int Points = 512;

    // Enough to show 60 Hz mains, which is what an experimenter looks for.
    private const double PointsPerSecond = 125;
    private const float SettlingShare = 0.02f;
    private const float RowInMeanSizes = 9;

    private readonly int _samplesPerPoint = Math.Max(1, (int)Math.Round(sampleRateHz / PointsPerSecond));
    private readonly float[,] _points = new float[channels, Points];
    private readonly float[] _offsets = [.. Enumerable.Repeat(float.NaN, channels)];
    private readonly float[] _sizes = new float[channels];
    private long _samples;
    private int _next;
    private float _row;

    /// <summary>A point's height in rows, oldest first; a wild channel may reach into its neighbours but no further.</summary>
    public float Height(int channel, int point) =>
        _row > 0 ? Math.Clamp(_points[channel, (_next + point) % Points] / _row, -1, 1) : 0;

    public void Add(SampleBlock block)
    {
        for (int sample = 0; sample < block.Count; sample++)
        {
            if (_samples++ % _samplesPerPoint == 0)
            {
                AddPoint(block[sample]);
            }
        }

        _row = RowInMeanSizes * _sizes.Order().ElementAtOrDefault(_sizes.Length / 2);
    }

    private void AddPoint(ReadOnlySpan<float> sample)
    {
        for (int channel = 0; channel < channels; channel++)
        {
            float value = float.IsFinite(sample[channel]) ? sample[channel] : _offsets[channel];
            _offsets[channel] = float.IsNaN(_offsets[channel]) ? value : float.Lerp(_offsets[channel], value, SettlingShare);
            _points[channel, _next] = float.IsNaN(value) ? 0 : value - _offsets[channel];
            _sizes[channel] = float.Lerp(_sizes[channel], Math.Abs(_points[channel, _next]), SettlingShare / 10);
        }

        _next = (_next + 1) % Points;
    }
}
