using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Quality;

namespace PhaseBci.Live.Runs;

/// <summary>Judges the electrodes that are decoded, once a second, until it is stopped or the run ends.</summary>
internal sealed class ElectrodeWatch
{
    private const double IntervalSeconds = 1;

    // A clenched jaw spoils a verdict or two.
    private const int LastingVerdicts = 3;

    private readonly SignalFeed _samples;
    private readonly QualityMonitor _quality;
    private readonly HashSet<string> _decoded;
    private readonly Dictionary<string, (ElectrodeQuality Fault, int Verdicts)> _suspects = [];
    private double _nextSeconds = double.NegativeInfinity;

    public ElectrodeWatch(RunLoop run, IReadOnlyList<string> decoded)
    {
        _samples = run.Samples;
        _quality = new QualityMonitor(run.Decoder.Signal, decoded);

        // One that the operator switched off needs no fixing.
        _decoded = [.. decoded.Select(ChannelLabels.Key).Except(_samples.ChannelsOff.Select(ChannelLabels.Key))];
        _samples.Took += Take;
    }

    /// <summary>Null until enough samples have come.</summary>
    public IReadOnlyList<ElectrodeQuality>? Faults { get; private set; }

    /// <summary>Those of most of the last seconds.</summary>
    public IReadOnlyList<ElectrodeQuality> LastingFaults { get; private set; } = [];

    /// <summary>Whether most carry no EEG. Mains alone does not count, since the decoder filters it out.</summary>
    public bool CapIsOff { get; private set; }

    public void Stop() => _samples.Took -= Take;

    private void Take(SampleBlock block)
    {
        _quality.Add(block);
        if (block.Seconds[^1] < _nextSeconds)
        {
            return;
        }

        _nextSeconds = block.Seconds[^1] + IntervalSeconds;
        ElectrodeQuality[] verdicts = [.. _quality.Assess().Where(one => _decoded.Contains(ChannelLabels.Key(one.Name)))];
        Faults = verdicts.Any(one => one.State == ElectrodeState.Unknown)
            ? null
            : [.. verdicts.Where(one => one.State >= ElectrodeState.Missing)];
        int? useless = Faults?.Count(one => one.State is not (ElectrodeState.Mains50 or ElectrodeState.Mains60));
        CapIsOff = 2 * useless > verdicts.Length;
        Array.ForEach(verdicts, Tally);
        LastingFaults = [.. _suspects.Values.Where(one => one.Verdicts >= LastingVerdicts).Select(one => one.Fault)];
    }

    private void Tally(ElectrodeQuality verdict)
    {
        (ElectrodeQuality fault, int count) = _suspects.GetValueOrDefault(verdict.Name);
        _suspects[verdict.Name] = verdict.State >= ElectrodeState.Missing
            ? (verdict, Math.Min(count + 1, 2 * LastingVerdicts))
            : (fault, Math.Max(count - 1, 0));
    }
}
