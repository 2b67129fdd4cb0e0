using System.Numerics;
using System.Numerics.Tensors;
using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Filters;

namespace PhaseBci.Decoding.Quality;

/// <summary>
/// Judges each electrode of a running signal by its last two seconds or so, unfiltered. It belongs to one thread.
/// </summary>
[Experimental("PHASEBCI")]
public sealed class QualityMonitor
{
    private const double LeastSeconds = 1.5;
    private const double RailedShare = 0.1;
    private const double RailedMicrovolts = 500;
    private const double StuckShare = 0.75;
    private const double FlatRatio = 0.02;
    private const double MainsRatio = 3;
    private const double NoisyRatio = 5;
    private const double NoisyMicrovolts = 100;

    private readonly SignalInfo _signal;
    private readonly string[] _names;
    private readonly bool[] _isElectrode;
    private readonly float[] _microvolts;
    private readonly float[][] _rings;
    private readonly float[][] _spectra;
    private readonly float[] _ordered;
    private readonly float[] _scratch;
    private readonly float[] _perChannel;
    private readonly Trace[] _traces;
    private readonly ElectrodeQuality[] _electrodes;
    private readonly Periodogram _periodogram;
    private long _count;

    /// <summary>A monitor of every column of a signal.</summary>
    /// <param name="signal">What it is given.</param>
    /// <param name="decoded">Channels that are decoded; an auxiliary input among them is judged as an electrode.</param>
    /// <exception cref="Core.InputException">The signal's rate is not that of EEG.</exception>
    public QualityMonitor(SignalInfo signal, IReadOnlyList<string>? decoded = null)
    {
        SignalHistory.CheckRate(signal);
        _signal = signal;
        _names = signal.Names();
        WindowSamples = (int)BitOperations.RoundUpToPowerOf2((uint)(LeastSeconds * signal.SampleRateHz));
        _periodogram = new Periodogram(WindowSamples, signal.SampleRateHz);
        string[] named = [.. (decoded ?? []).Select(ChannelLabels.Key)];
        _isElectrode = [.. signal.Channels.Select(channel => channel.Role() == ChannelRole.Electrode
            || (channel.Role() == ChannelRole.Auxiliary && named.Contains(ChannelLabels.Key(channel.Label))))];
        _microvolts = [.. signal.Channels.Select(channel => (float)channel.Microvolts())];
        _rings = [.. _names.Select(_ => new float[WindowSamples])];
        _spectra = [.. _names.Select(_ => new float[_periodogram.Bins])];
        _ordered = new float[WindowSamples];
        _scratch = new float[WindowSamples];
        _perChannel = new float[_names.Length];
        _traces = new Trace[_names.Length];
        _electrodes = [.. _names.Select(name => new ElectrodeQuality(name, ElectrodeState.Unknown, 0))];
    }

    /// <summary>The number of samples that a verdict rests on.</summary>
    public int WindowSamples { get; }

    /// <summary>The distance between the bins of a <see cref="Spectrum"/>, which starts at 0 Hz.</summary>
    public double SpectrumStepHz => _periodogram.StepHz;

    /// <summary>A column's power in µV²/Hz up to 125 Hz, as of the last <see cref="Assess"/>.</summary>
    public ReadOnlySpan<float> Spectrum(int column) => _spectra[column];

    /// <summary>Takes the next samples. It only copies them.</summary>
    public void Add(SampleBlock block)
    {
        for (int sample = 0; sample < block.Count; sample++)
        {
            ReadOnlySpan<float> values = block[sample];
            int slot = (int)(_count++ % WindowSamples);
            for (int column = 0; column < values.Length; column++)
            {
                _rings[column][slot] = values[column] * _microvolts[column];
            }
        }
    }

    /// <summary>A verdict for each column, which the next call overwrites. A few calls a second are enough.</summary>
    public IReadOnlyList<ElectrodeQuality> Assess()
    {
        if (_count < WindowSamples)
        {
            return _electrodes;
        }

        int oldest = (int)(_count % WindowSamples);
        for (int column = 0; column < _rings.Length; column++)
        {
            _rings[column].AsSpan(oldest).CopyTo(_ordered);
            _rings[column].AsSpan(0, oldest).CopyTo(_ordered.AsSpan(WindowSamples - oldest));
            _traces[column] = Trace.Of(_ordered, FrontEndDesign.Decimation(_signal.SampleRateHz), _scratch);
            _periodogram.Compute(_ordered, _spectra[column]);
        }

        // A sine of 10 Hz moves by a quarter of its strength from one sample of an epoch to the next.
        float unit = ChannelSurvey.UnitFactor(TypicalRms() / 4, TrialSet.UsualLevel);
        float typical = unit * TypicalRms();
        for (int column = 0; column < _rings.Length; column++)
        {
            TensorPrimitives.Multiply(_spectra[column], unit * unit, _spectra[column]);
            _electrodes[column] = Judge(column, unit, typical);
        }

        return _electrodes;
    }

    private double Rms(int column) => _periodogram.Rms(_spectra[column], 4, 40);

    private float TypicalRms()
    {
        for (int column = 0; column < _rings.Length; column++)
        {
            _perChannel[column] = _isElectrode[column] && _traces[column].EvenShare <= StuckShare ? (float)Rms(column) : 0;
        }

        return ChannelSurvey.MedianOfPositive(_perChannel, _perChannel);
    }

    private ElectrodeQuality Judge(int column, float unit, float typical)
    {
        Trace trace = _traces[column];
        double rms = Rms(column);
        Channel channel = _signal.Channels[column];
        double at50 = _periodogram.Rms(_spectra[column], 48, 52);
        double at60 = _periodogram.Rms(_spectra[column], 58, 62);
        bool stuck = trace.EvenShare > StuckShare;
        int original = OriginalOf(column);
        ElectrodeState state = !_isElectrode[column] ? ElectrodeState.NotEeg
            : trace.MissingShare > 0.5 ? ElectrodeState.Missing
            : trace.ExtremeShare - trace.MissingShare > RailedShare && (unit * trace.Extreme > RailedMicrovolts || !stuck)
                ? ElectrodeState.Railed
            : stuck && trace.Level > 0 && !ChannelLabels.IsPosition(channel.Label) ? ElectrodeState.NotEeg
            : stuck || rms < FlatRatio * typical ? ElectrodeState.Flat
            : original >= 0 ? ElectrodeState.Copy
            : Math.Max(at50, at60) > MainsRatio * rms ? (at50 > at60 ? ElectrodeState.Mains50 : ElectrodeState.Mains60)
            : rms > NoisyRatio * typical || (rms > NoisyMicrovolts && channel.Unit.Length > 0) ? ElectrodeState.Noisy
            : ElectrodeState.Good;
        return new ElectrodeQuality(_names[column], state, rms, state == ElectrodeState.Copy ? _names[original] : null);
    }

    private int OriginalOf(int column)
    {
        int earlier = 0;
        while (earlier < column && !_rings[earlier].AsSpan().SequenceEqual(_rings[column]))
        {
            earlier++;
        }

        return earlier < column ? earlier : -1;
    }
}
