using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Filters;

namespace PhaseBci.Decoding.Epochs;

/// <summary>
/// Fills one epoch from the histories as they grow. What it holds at a given length depends on the signal alone, never on
/// how the samples arrived or when it was started.
/// </summary>
internal sealed class EpochCutter
{
    /// <summary>How much of the signal before the start an epoch keeps.</summary>
    public const double LeadSeconds = 0.5;

    /// <summary>How far past the start the channels are surveyed. No decision can fall earlier.</summary>
    public const double SurveySeconds = 0.1;

    private const double FrameLeadSeconds = 0.02;

    private readonly int[] _channels;
    private readonly int _decimation;
    private readonly int _surveySamples;
    private readonly Epoch _held;
    private readonly float[] _sample;
    private readonly float[] _scratch;
    private long? _onsetTick;
    private long _cursor;
    private long _nextFrame;
    private int _next;
    private int _present;
    private bool _surveyed;

    /// <param name="channels">The history's channel for each of the epoch's.</param>
    /// <param name="sampleRateHz">The signal's nominal rate.</param>
    /// <param name="capacity">The epoch's full length.</param>
    public EpochCutter(int[] channels, double sampleRateHz, int capacity)
    {
        double rateHz = FrontEndDesign.EpochRateHz(sampleRateHz);
        _channels = channels;
        _decimation = FrontEndDesign.Decimation(sampleRateHz);
        _surveySamples = Math.Min((int)Math.Round(SurveySeconds * rateHz), capacity);
        Epoch = new Epoch(channels.Length, (int)Math.Round(LeadSeconds * rateHz), capacity, rateHz);
        _held = new Epoch(channels.Length, Epoch.LeadSamples, capacity, rateHz);
        _sample = new float[channels.Length];
        _scratch = new float[Epoch.LeadSamples + capacity];
    }

    public Epoch Epoch { get; }

    public double OnsetSeconds { get; private set; }

    public bool IsFull => Epoch.Length == Epoch.Capacity;

    public void Start(double onsetSeconds, double flickeredSeconds = 0)
    {
        OnsetSeconds = onsetSeconds;
        _onsetTick = null;
        _next = -Epoch.LeadSamples;
        _nextFrame = -1;
        _present = 0;
        _surveyed = false;
        Epoch.Length = 0;
        Epoch.FlickeredSeconds = flickeredSeconds;
        Epoch.FrameList.Clear();
        Epoch.Survey.Clear();
    }

    public void TakeSamples(SignalHistory history)
    {
        if (_onsetTick is null && history.Newest.Seconds >= OnsetSeconds)
        {
            SignalHistory.Stamp onset = history.Nearest(OnsetSeconds);
            Epoch.FirstSampleSeconds = onset.Seconds - OnsetSeconds;
            Epoch.PeriodSeconds = onset.PeriodSeconds * _decimation;
            _onsetTick = onset.Tick;
            _cursor = history.Oldest;
        }

        while (_next < Epoch.Capacity && _onsetTick + ((long)_next * _decimation) is long tick && tick <= history.Newest.Tick)
        {
            Read(history, tick);
            if (_surveyed)
            {
                Store(_next);
            }
            else
            {
                Hold();
            }

            _next++;
            Epoch.Length = _next >= _surveySamples ? _next : 0;
        }
    }

    /// <summary>Adds the frames that were shown up to a time after the start.</summary>
    public void TakeFrames(FrameHistory frames, double seconds)
    {
        if (_nextFrame < 0)
        {
            // A trial must not see the flicker of the one before; a window in a long flicker needs what led up to it.
            _nextFrame = frames.At(OnsetSeconds - (Epoch.FlickeredSeconds > 0 ? LeadSeconds : FrameLeadSeconds));
        }

        for (_nextFrame = Math.Max(_nextFrame, frames.Oldest); _nextFrame < frames.Count; _nextFrame++)
        {
            Frame frame = frames[_nextFrame];
            if (frame.ShownSeconds - OnsetSeconds > seconds)
            {
                break;
            }

            Epoch.FrameList.Add(frame with { ShownSeconds = frame.ShownSeconds - OnsetSeconds });
        }
    }

    private void Read(SignalHistory history, long tick)
    {
        for (_cursor = Math.Max(_cursor, history.Oldest); history.StampOf(_cursor).Tick < tick;)
        {
            _cursor++;
        }

        bool lost = history.StampOf(_cursor).Tick != tick;
        ReadOnlySpan<float> values = history[_cursor];
        for (int channel = 0; channel < _sample.Length; channel++)
        {
            _sample[channel] = lost ? float.NaN : values[_channels[channel]];
        }
    }

    /// <summary>
    /// Rejects samples until there are enough for the survey. If that is on time, the ones it judged are used too.
    /// </summary>
    private void Hold()
    {
        _present += _sample.AsSpan().ContainsAnyExcept(float.NaN) ? 1 : 0;
        _held.Set(_next, _sample, rejected: false);
        _surveyed = _next + 1 >= _surveySamples && 2 * _present >= _surveySamples;
        Epoch.Set(_next, _sample, rejected: true);
        if (!_surveyed)
        {
            return;
        }

        Epoch.Survey.Take(_held, Epoch.LeadSamples + _next + 1, _present, _scratch);
        for (int sample = -Epoch.LeadSamples; _next + 1 == _surveySamples && sample <= _next; sample++)
        {
            _held.Get(sample, _sample);
            Store(sample);
        }
    }

    private void Store(int sample)
    {
        for (int channel = 0; channel < _sample.Length; channel++)
        {
            _sample[channel] = Epoch.Survey.Levels[channel] > 0 ? _sample[channel] : 0;
        }

        Epoch.Set(sample, _sample, rejected: _sample.AsSpan().Contains(float.NaN));
    }
}
