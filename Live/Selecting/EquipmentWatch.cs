using PhaseBci.Core.Recordings;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Quality;
using PhaseBci.Live.Models;
using PhaseBci.Live.Runs;

namespace PhaseBci.Live.Selecting;

/// <summary>
/// While nothing is being selected, finds the causes that a model cannot see and would take for others: missed frames and poor
/// electrodes.
/// </summary>
internal sealed class EquipmentWatch(RunLoop run, ModelStore models)
{
    // Both count the time in which something flickered.
    private const double PatienceSeconds = 8;
    private const double MemorySeconds = 5;

    // The share at which a display fails its check. It counts as mended at half of that, so that the advice does not come and go.
    private const double ManyMissedShare = 0.05;

    private ElectrodeWatch? _electrodes;
    private IReadOnlyList<string> _channels = [];
    private double _emptySeconds;
    private double _missedShare;
    private bool _missesMany;
    private bool _blamedFrames;
    private string[] _blamedElectrodes = [];
    private Diagnosis? _diagnosis;

    /// <summary>Whether <see cref="Diagnose"/> would now name a cause where it named none, or the reverse.</summary>
    public bool HasNews => (IsStalled && (_missesMany || PoorElectrodes.Count > 0)) != _diagnosis is not null;

    private bool IsStalled => _emptySeconds >= PatienceSeconds || models.Current.Prepared.Diagnosis is not null;

    private IReadOnlyList<ElectrodeQuality> PoorElectrodes => _electrodes?.LastingFaults ?? [];

    public void Start() => run.Screen.Took += Take;

    public void Stop()
    {
        run.Screen.Took -= Take;
        _electrodes?.Stop();
        (_electrodes, _channels) = (null, []);
    }

    public void NoteSelection() => _emptySeconds = 0;

    /// <summary>Null unless something is to blame. It stays the same for as long as the same things are.</summary>
    public Diagnosis? Diagnose()
    {
        FollowModel();
        bool frames = IsStalled && _missesMany;
        IReadOnlyList<ElectrodeQuality> poor = IsStalled ? PoorElectrodes : [];
        string[] names = [.. poor.Select(one => one.Name)];
        if (frames != _blamedFrames || !names.SequenceEqual(_blamedElectrodes))
        {
            (_blamedFrames, _blamedElectrodes) = (frames, names);
            _diagnosis = !frames && poor is [] ? null : new Diagnosis(
                frames ? Trouble.MissedFrames : Trouble.PoorElectrode,
                $"Nothing is being selected.{(frames ? FrameAdvice() : "")}{(poor is [] ? "" : ElectrodeAdvice(poor))}");
        }

        return _diagnosis;
    }

    private static string ElectrodeAdvice(IReadOnlyList<ElectrodeQuality> poor) => poor is [var only]
        ? $" The electrode {only.Name} is poor ({only.Words}). Check its contact and its lead."
        : $" These electrodes are poor: {string.Join(", ", poor.Select(one => $"{one.Name} ({one.Words})"))}. Check their "
            + "contact and their leads.";

    private string FrameAdvice() =>
        $" The display lately missed {Wording.Figure(100 * _missedShare, "0")} % of its frames, which spoils the flicker. Close "
        + "other programs, and use full screen and mains power.";

    // A model that is swapped in may decode other channels.
    private void FollowModel()
    {
        if (!_channels.SequenceEqual(models.Current.Model.Channels))
        {
            _channels = models.Current.Model.Channels;
            _electrodes?.Stop();
            _electrodes = new ElectrodeWatch(run, _channels);
        }
    }

    private void Take(Frame frame)
    {
        if (frame.Index <= 0)
        {
            return;
        }

        double refreshes = 1 + frame.MissedRefreshes, seconds = refreshes / frame.RefreshHz;
        _emptySeconds += seconds;
        _missedShare += (1 - Math.Exp(-seconds / MemorySeconds)) * ((frame.MissedRefreshes / refreshes) - _missedShare);
        _missesMany = _missedShare > (_missesMany ? ManyMissedShare / 2 : ManyMissedShare);
    }
}
