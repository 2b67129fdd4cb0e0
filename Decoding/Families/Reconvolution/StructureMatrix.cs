using PhaseBci.Core.Paradigms;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Numerics;

namespace PhaseBci.Decoding.Families.Reconvolution;

/// <summary>
/// The matrix that turns the responses to single events into a target's whole response: a row for each kind of event and lag,
/// and a column for each sample of the window. Events fall between samples, so a response is interpolated between its lags.
/// </summary>
internal sealed class StructureMatrix
{
    private const double LagsHz = 120;

    // A display may run a little faster than its nominal rate.
    private const double SpareShare = 0.02;

    private readonly DecoderSetup _setup;
    private readonly CodeEvents _events;
    private readonly Dense<float> _matrix;
    private readonly int _lags;

    public StructureMatrix(DecoderSetup setup, EventScheme scheme, double responseSeconds)
    {
        _setup = setup;
        _events = new CodeEvents(setup.Paradigm, scheme, (1 + SpareShare) * setup.WindowEnd / setup.SampleRateHz);
        _lags = (int)Math.Round(responseSeconds * LagsHz);
        _matrix = new Dense<float>(_events.Kinds * _lags, setup.WindowSamples);
    }

    public int Rows => _matrix.Rows;

    /// <summary>Valid until the next call.</summary>
    public Dense<float> Of(int target, EpochTiming timing)
    {
        Paradigm paradigm = _setup.Paradigm;
        double bitSeconds = paradigm.Targets[target].Code!.BitSeconds(timing.LoggedRefreshHz ?? paradigm.RefreshHz);
        double startSeconds = timing.FirstSampleSeconds + (_setup.WindowStart * timing.PeriodSeconds)
            - (timing.LoggedRefreshHz is { } loggedHz ? ScanOut.DelaySeconds(paradigm, target, loggedHz) : 0);
        _matrix.Clear();
        foreach ((int bit, int kind) in _events.Of(target))
        {
            Add(kind, ((bit * bitSeconds) - startSeconds) / timing.PeriodSeconds, timing.PeriodSeconds * LagsHz);
        }

        return _matrix;
    }

    private void Add(int kind, double eventSample, double lagsPerSample)
    {
        for (int sample = (int)Math.Max(0, Math.Ceiling(eventSample)); sample < _matrix.Columns; sample++)
        {
            double lag = (sample - eventSample) * lagsPerSample;
            int before = (int)lag;
            if (before + 1 >= _lags)
            {
                return;
            }

            _matrix[(kind * _lags) + before, sample] += (float)(before + 1 - lag);
            _matrix[(kind * _lags) + before + 1, sample] += (float)(lag - before);
        }
    }
}

/// <summary>All that a structure matrix takes from an epoch.</summary>
internal readonly record struct EpochTiming(double FirstSampleSeconds, double PeriodSeconds, double? LoggedRefreshHz)
{
    public static EpochTiming Of(Epoch epoch) =>
        new(epoch.FirstSampleSeconds, epoch.PeriodSeconds, epoch.Frames is [var first, ..] ? first.RefreshHz : null);
}
