using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using PhaseBci.Core.Paradigms;
using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Epochs;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// One target's rises and falls of light during an epoch, as two trains of pulses on the EEG's samples. They come from the frame
/// log where there is one, and from the paradigm otherwise. Nothing is allocated after construction.
/// </summary>
internal sealed class EventTrains(Paradigm paradigm, int target, LagGrid lags, int samples)
{
    private const long NotBegun = -1;
    private const int MostPlanned = 128;

    private readonly int _origin = lags.Last + (2 * lags.PulseHalfWidth);
    private readonly float[] _rises = new float[samples + lags.Last + (4 * lags.PulseHalfWidth)];
    private readonly float[] _falls = new float[samples + lags.Last + (4 * lags.PulseHalfWidth)];
    private readonly Queue<PlannedFrame> _planned = new(MostPlanned);
    private LightTiming _timing = new(1, 0);
    private double? _plannedRefreshHz = paradigm.RefreshHz;
    private Flicker _flicker;
    private double _refreshHz;
    private double _scanOutSeconds;
    private double _brightness = Tuning.StillBrightness;
    private long _next = NotBegun;
    private bool _logged;
    private int _first;

    // Without a display's rate, a frequency is continuous in time, and any other light still goes in steps.
    private double? OwnRateHz => paradigm.LightOf(paradigm.Targets[target]) switch
    {
        CodeLight code => code.BitsHz,
        _ => paradigm.Targets[target].FrequencyHz > 0 ? null : Tuning.ContinuousStepHz,
    };

    /// <summary>The rises from sample <paramref name="start"/> on, which may be as early as minus the last lag.</summary>
    public ReadOnlySpan<float> Rises(int start, int count) => _rises.AsSpan(_origin + start, count);

    /// <summary>The falls, likewise. A reversal is always a rise.</summary>
    public ReadOnlySpan<float> Falls(int start, int count) => _falls.AsSpan(_origin + start, count);

    /// <summary>What one tap of a kernel weighs, from the onset on.</summary>
    public ReadOnlySpan<float> At(int tap, int count) =>
        tap < lags.Count ? Rises(-lags.LagOf(tap), count) : Falls(-lags.LagOf(tap), count);

    /// <summary>What a steady kernel, and a share of a fading one, predict of sample <paramref name="n"/>.</summary>
    public Vector256<float> Convolve(
        int n, ReadOnlySpan<Vector256<float>> steady, ReadOnlySpan<Vector256<float>> fading, float freshness)
    {
        nint count = lags.Count, step = lags.Step;
        int span = lags.Last - lags.First + 1;
        ref float rises = ref MemoryMarshal.GetReference(Rises(n - lags.Last, span));
        ref float falls = ref MemoryMarshal.GetReference(Falls(n - lags.Last, span));
        ref Vector256<float> stays = ref MemoryMarshal.GetReference(steady[..lags.Taps]);
        ref Vector256<float> fades = ref MemoryMarshal.GetReference(fading[..lags.Taps]);
        Vector256<float> a = default, b = default, c = default, d = default;
        for (nint lag = 0, at = span - 1; lag < count; lag++, at -= step)
        {
            Vector256<float> rise = Vector256.Create(Unsafe.Add(ref rises, at)), fall = Vector256.Create(Unsafe.Add(ref falls, at));
            a = Vector256.MultiplyAddEstimate(Unsafe.Add(ref stays, lag), rise, a);
            b = Vector256.MultiplyAddEstimate(Unsafe.Add(ref stays, count + lag), fall, b);
            c = Vector256.MultiplyAddEstimate(Unsafe.Add(ref fades, lag), rise, c);
            d = Vector256.MultiplyAddEstimate(Unsafe.Add(ref fades, count + lag), fall, d);
        }

        return a + b + ((c + d) * freshness);
    }

    /// <summary>Starts an epoch, of which no sample before <paramref name="first"/> will be predicted.</summary>
    public void Reset(LightTiming timing, int first = 0)
    {
        _first = first;
        Array.Clear(_rises);
        Array.Clear(_falls);
        _timing = timing;
        _plannedRefreshHz = paradigm.RefreshHz ?? (timing.LoggedRefreshHz > 0 ? timing.LoggedRefreshHz : OwnRateHz);
        _next = NotBegun;
        _brightness = Tuning.StillBrightness;
        _refreshHz = 0;
        _planned.Clear();
    }

    /// <summary>Takes in the light from which the first <paramref name="count"/> samples may be predicted.</summary>
    /// <remarks>The light for <paramref name="ahead"/> more is taken to come as planned, until the log says otherwise.</remarks>
    public void Extend(Epoch epoch, int count, int ahead = 0)
    {
        double untilSeconds = epoch.FirstSampleSeconds + ((count - 1) * epoch.PeriodSeconds) - Epoch.FrameDelaySeconds;
        if (_next == NotBegun)
        {
            Begin(epoch);
        }

        if (_logged)
        {
            FollowLog(epoch, untilSeconds, ahead * epoch.PeriodSeconds);
            return;
        }

        double stepSeconds = 1 / ((_plannedRefreshHz ?? Tuning.ContinuousStepHz) * _timing.ClockRatio);
        untilSeconds += (ahead * epoch.PeriodSeconds) + stepSeconds;
        for (; (_next * stepSeconds) - epoch.FlickeredSeconds is var seconds && seconds <= untilSeconds; _next++)
        {
            if (_plannedRefreshHz is double refreshHz)
            {
                Show(epoch, _next, seconds, refreshHz);
            }
            else
            {
                Shine(epoch, seconds, stepSeconds);
            }
        }
    }

    // A frame that comes as planned is in the trains already. Any other takes back what was planned.
    private void FollowLog(Epoch epoch, double untilSeconds, double aheadSeconds)
    {
        for (; _next < epoch.FrameList.Count && epoch.FrameList[(int)_next].ShownSeconds <= untilSeconds; _next++)
        {
            Frame frame = epoch.FrameList[(int)_next];
            if (_planned.TryPeek(out PlannedFrame planned) && planned.Index == frame.Index && frame.RefreshHz == _refreshHz
                && planned.Tick == TickOf(epoch, frame.ShownSeconds + _scanOutSeconds))
            {
                _planned.Dequeue();
            }
            else
            {
                WithdrawPlanned();
                Show(epoch, frame.Index, frame.ShownSeconds, frame.RefreshHz);
            }

            Plan(epoch, frame, aheadSeconds);
        }
    }

    private void Plan(Epoch epoch, Frame last, double aheadSeconds)
    {
        int count = last.Flickers && aheadSeconds > 0 ? Math.Min((int)(aheadSeconds * last.RefreshHz) + 1, MostPlanned) : 0;
        for (int step = _planned.Count + 1; step <= count; step++)
        {
            double before = _brightness;
            long tick = TickOf(epoch, last.ShownSeconds + (step / last.RefreshHz) + _scanOutSeconds);
            Change(_flicker.Luminance(last.Index + step), tick);
            _planned.Enqueue(new(last.Index + step, tick, before, _brightness));
        }
    }

    private void WithdrawPlanned()
    {
        _brightness = _planned.TryPeek(out PlannedFrame first) ? first.Before : _brightness;
        while (_planned.TryDequeue(out PlannedFrame planned))
        {
            AddPulse(planned.Tick, planned.After - planned.Before, -1);
        }
    }

    // A window may start in mid-flicker, and then the light before it still echoes in its first samples.
    private void Begin(Epoch epoch)
    {
        double echoSeconds = ((1.5 * _origin) - _first) * epoch.PeriodSeconds;
        _logged = epoch.FrameList.Count > 0;
        if (!_logged)
        {
            double fromSeconds = Math.Max(epoch.FlickeredSeconds - echoSeconds, 0);
            _next = (long)(fromSeconds * (_plannedRefreshHz ?? Tuning.ContinuousStepHz) * _timing.ClockRatio);
            return;
        }

        for (_next = 0; _next + 1 < epoch.FrameList.Count && epoch.FrameList[(int)_next + 1].ShownSeconds < -echoSeconds;)
        {
            _next++;
        }

        Frame first = epoch.FrameList[(int)_next];
        for (int back = (int)Math.Min(first.Index, (first.ShownSeconds + echoSeconds) * first.RefreshHz); back > 0; back--)
        {
            Show(epoch, first.Index - back, first.ShownSeconds - ((back + first.MissedRefreshes) / first.RefreshHz),
                first.RefreshHz);
        }
    }

    private void Show(Epoch epoch, long frame, double seconds, double refreshHz)
    {
        if (frame == Frame.Still)
        {
            _brightness = Tuning.StillBrightness;
            return;
        }

        if (refreshHz != _refreshHz)
        {
            _refreshHz = refreshHz;
            _flicker = new Flicker(paradigm.Waveform, paradigm.Targets[target], refreshHz);
            _scanOutSeconds = _timing.LoggedRefreshHz > 0 ? ScanOut.DelaySeconds(paradigm, target, refreshHz) : 0;
        }

        Change(_flicker.Luminance(frame), TickOf(epoch, seconds + _scanOutSeconds));
    }

    // Continuous light is followed in small steps. An edge is put where it fell, and a sine's change in the middle of the step.
    private void Shine(Epoch epoch, double seconds, double stepSeconds)
    {
        Target shown = paradigm.Targets[target];
        double cyclesPerStep = shown.FrequencyHz / Tuning.ContinuousStepHz;
        double cycles = (_next * cyclesPerStep) + (shown.PhaseDegrees / 360);
        double stepsAgo = paradigm.Waveform == Waveform.Sine ? 0.5 : (cycles - (Math.Floor(2 * cycles) / 2)) / cyclesPerStep;
        double changedSeconds = seconds - (_next == 0 ? 0 : Math.Min(stepsAgo, 1) * stepSeconds);
        Change(Flicker.Level(paradigm.Waveform, cycles), TickOf(epoch, changedSeconds));
    }

    // The eye compresses light, which is why even a sine evokes every harmonic.
    private void Change(double light, long tick)
    {
        double brightness = Math.Sqrt(light);
        AddPulse(tick, brightness - _brightness, 1);
        _brightness = brightness;
    }

    /// <summary>A time in the <see cref="LagGrid.TicksPerSample"/> of the trains.</summary>
    private long TickOf(Epoch epoch, double seconds) => (_origin * LagGrid.TicksPerSample)
        + (long)Math.Floor((seconds + _timing.LateSeconds - epoch.FirstSampleSeconds) / epoch.PeriodSeconds * LagGrid.TicksPerSample);

    private void AddPulse(long tick, double change, int sign)
    {
        long start = (tick / LagGrid.TicksPerSample) + 1 - lags.PulseHalfWidth;
        if (change != 0 && start >= 0 && start + (2 * lags.PulseHalfWidth) <= _rises.Length)
        {
            ReadOnlySpan<float> pulse = lags.Pulse((int)(tick % LagGrid.TicksPerSample));
            Span<float> train = (change > 0 || paradigm.Waveform == Waveform.Reversal ? _rises : _falls)
                .AsSpan((int)start, pulse.Length);
            TensorPrimitives.MultiplyAdd(pulse, sign * (float)Math.Abs(change), train, train);
        }
    }

    /// <summary>A frame that has not been logged yet, and the brightness before and after it.</summary>
    private readonly record struct PlannedFrame(long Index, long Tick, double Before, double After);
}
