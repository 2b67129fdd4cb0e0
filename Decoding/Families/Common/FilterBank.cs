using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Filters;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Common;

/// <summary>
/// Splits one window at a time into sub-bands, free of mains. It reads a little before the window and nothing after.
/// </summary>
internal sealed class FilterBank
{
    private const double SettlingSeconds = 0.14;

    private readonly SubBands _design;
    private readonly CausalFilter[] _filters;
    private readonly MainsRemover _mains;
    private readonly Dense<float> _input;
    private readonly Dense<float> _output;
    private readonly Dense<double> _samples;
    private readonly int _before;
    private readonly int _history;
    private Window _window;

    /// <param name="setup">The channels, and the longest window.</param>
    /// <param name="design">The sub-bands.</param>
    /// <param name="history">How many samples from before the window <see cref="Filter"/> puts ahead of it.</param>
    public FilterBank(DecoderSetup setup, SubBands design, int history = 0)
    {
        int channels = setup.Channels.Count;
        _design = design;
        _history = history;
        _before = Math.Max(history, design == SubBands.None ? 0 : setup.SamplesIn(SettlingSeconds));
        int longest = _before + setup.WindowSamples;
        _filters = [.. design.Filters.Select(sections => new CausalFilter(sections, channels))];
        _mains = new MainsRemover(channels, setup.SampleRateHz, longest);
        _input = new(channels, longest);
        _output = new(channels, longest);
        _samples = new(longest, _filters[0].Width);
    }

    public int Bands => _filters.Length;

    public double Weight(int band) => _design.Weight(band);

    public void Load(Window window)
    {
        _window = window;
        int lacking = Math.Max(0, _before - window.Start - window.Epoch.LeadSamples);
        int length = _before - lacking + window.Length;
        _input.ColumnRange(0, lacking).Clear();
        Dense<float> held = _input.ColumnRange(lacking, length);
        for (int channel = 0; channel < held.Rows; channel++)
        {
            window.Epoch.Samples(channel, window.Start + window.Length - length, length).CopyTo(held[channel]);
        }

        _mains.Remove(held);
    }

    /// <summary>One sub-band of the loaded window, a centred row for each channel, valid until the next call.</summary>
    public Dense<float> Filter(int band)
    {
        int length = _before + _window.Length;
        Dense<float> output = _output.ColumnRange(0, _history + _window.Length);
        if (_design.Filters[band].Length == 0)
        {
            _input.ColumnRange(_before - _history, output.Columns).CopyTo(output);
        }
        else
        {
            _input.ColumnRange(0, length).TransposeTo(_samples);
            Run(_filters[band], 0, length, +1);
            if (_design.ZeroPhase)
            {
                Run(_filters[band], length - 1, output.Columns, -1);
            }

            _samples.Part(_before - _history, output.Columns, 0, output.Rows).TransposeTo(output);
        }

        ClearRejected(output);
        output.CentreRows();
        return output;
    }

    private void Run(CausalFilter filter, int first, int count, int direction)
    {
        filter.Reset();
        for (int step = 0; step < count; step++)
        {
            filter.Step(_samples[first + (step * direction)]);
        }
    }

    // The filters ring on into a gap, and that must not pass for a response.
    private void ClearRejected(Dense<float> output)
    {
        ReadOnlySpan<bool> rejected = _window.Epoch.Rejected(_window.Start, _window.Length);
        if (!rejected.Contains(true))
        {
            return;
        }

        for (int column = 0; column < output.Columns; column++)
        {
            if (rejected[Math.Max(0, column - _history)])
            {
                output.ColumnRange(column, 1).Clear();
            }
        }
    }
}
