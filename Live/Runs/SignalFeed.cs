using PhaseBci.Core.Signals;
using PhaseBci.Decoding.Live;
using PhaseBci.Live.Control;
using PhaseBci.Live.Journal;

namespace PhaseBci.Live.Runs;

/// <summary>Carries a rig's samples to the decoder, and says when the signal is not fit to be decoded.</summary>
[Experimental("PHASEBCI")]
public sealed class SignalFeed
{
    // Crystals are off by far less, and a board that declares the wrong rate by far more.
    private const double RateTolerance = 0.03;
    private const double AstraySeconds = 3600;
    private const int BlockSamples = 256;
    private const double WarningIntervalSeconds = 1;

    private readonly IRig _rig;
    private readonly IRunWatcher _watcher;
    private readonly bool _rateWasChosen;
    private readonly int[] _off;
    private readonly SampleBlock _block;
    private readonly HashSet<string> _warned = [];
    private double _nextWarningSeconds;
    private bool _wasLost;

    public SignalFeed(IRig rig, SignalEdits edits, IRunWatcher watcher)
    {
        _rig = rig;
        _watcher = watcher;
        _rateWasChosen = edits.RateHz is not null;
        _off = edits.ColumnsOff(rig.Signal);
        _block = new SampleBlock(rig.Signal.Channels.Count, BlockSamples);
        Decoder = new OnlineDecoder(edits.Apply(rig.Signal));
        Stamps = new StampCheck(rig.Signal.Source);
    }

    /// <summary>Shown each block after the decoder, until it returns.</summary>
    public event Action<SampleBlock>? Took;

    public OnlineDecoder Decoder { get; }

    public StampCheck Stamps { get; }

    /// <summary>The names of the channels that the operator switched off.</summary>
    internal IEnumerable<string> ChannelsOff => _off.Select(column => Decoder.Signal.Names()[column]);

    /// <summary>The time of the first sample, from which results count onsets.</summary>
    public double? StartSeconds { get; private set; }

    /// <summary>Whether the rate has been measured, or need not be.</summary>
    public bool IsMeasured { get; private set; }

    public string State => _rig.SignalIsLost ? "lost" : IsMeasured ? "arriving" : "being measured";

    public static bool IsOff(double? measuredHz, double declaredHz) =>
        measuredHz is { } measured && Math.Abs((measured / declaredHz) - 1) > RateTolerance;

    /// <summary>Waits a moment for samples, and decodes those that have come.</summary>
    /// <param name="beforeBlock">Called before each block is decoded.</param>
    public void Pump(Action? beforeBlock = null)
    {
        _rig.Wait();
        while (_rig.Read(_block))
        {
            StartSeconds ??= RequireLocal(_block.Seconds[0]);
            Stamps.AddArrival(_block.Seconds, _rig.NowSeconds);
            SignalEdits.Silence(_block, _off);
            beforeBlock?.Invoke();
            Decoder.Add(_block);
            Took?.Invoke(_block);
        }

        IsMeasured = IsMeasured || _rateWasChosen || RateIsAsDeclared();
        if (_wasLost != _rig.SignalIsLost)
        {
            _wasLost = !_wasLost;
            _watcher.Note(_wasLost
                ? "Signal lost. Check the amplifier and its program; the run goes on when it is back."
                : "The signal is back.");
        }

        if (_rig.NowSeconds >= _nextWarningSeconds)
        {
            _nextWarningSeconds = _rig.NowSeconds + WarningIntervalSeconds;
            _watcher.Warn([.. _rig.Warnings.Where(_warned.Add)]);
        }
    }

    // No trial would ever find its samples.
    private double RequireLocal(double seconds) => Math.Abs(seconds - _rig.NowSeconds) < AstraySeconds
        ? seconds
        : throw new InputException($"{_rig.Signal.Source} stamps its samples on a clock of its own. Use SystemClock's time.");

    private bool RateIsAsDeclared()
    {
        double declared = _rig.Signal.SampleRateHz;
        double? measured = _rig.MeasuredRateHz;
        if (IsOff(measured, declared))
        {
            throw new InputException(
                $"The stream {_rig.Signal.Source} declares {Wording.Hertz(declared)} but delivers {Wording.Hertz(measured)}. "
                + $"Say which to believe, as in --rate {Wording.Figure(measured, "0")}, or mend the amplifier's program.");
        }

        return measured is not null;
    }
}
