using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Epochs;
using PhaseBci.Decoding.Learning;
using PhaseBci.Decoding.Looks;

namespace PhaseBci.Decoding.Deciding;

/// <summary>
/// Hands each decided sample to the <see cref="BeliefUpdates"/> once, and says at which sample their result is due. That does not
/// depend on how long they take, so a replay decides as the run did. A fixed model's usual trials allocate nothing.
/// </summary>
internal sealed class EpochReporter(DecoderSetup setup, GazeTracker tracker, BeliefUpdates? updates)
{
    // What is learnt from a look takes effect this long after it: time enough to learn, and too little for the next selection.
    private const double UpdateSeconds = 0.25;

    // An epoch with no selection is scored again before it is learnt from, which takes longer.
    private const double EmptyUpdateSeconds = 0.75;

    private const int UsualEmptyInRow = 3;

    private int? _cued;
    private double? _flickerOnsetSeconds;
    private double _reportedEvidence;
    private int _emptyInRow;

    /// <summary>The first sample that has not been handed over.</summary>
    public int Unreported { get; private set; }

    /// <summary>The length of epoch at which the updates are to take effect. A trial's wait for the next trial.</summary>
    public int? UpdateDue { get; private set; }

    /// <summary>Starts an epoch: of a trial, which may be cued, or of a flicker with no break that began at this time.</summary>
    public void Start(int? cued, double? flickerOnsetSeconds) =>
        (_cued, _flickerOnsetSeconds, UpdateDue, Unreported) = (cued, flickerOnsetSeconds, null, 0);

    /// <summary>Follows a new start of the filter.</summary>
    public void RestartEvidence() => _reportedEvidence = 0;

    /// <summary>Allows for updates that were asked for between two looks, such as a withdrawal.</summary>
    public void ExpectUpdate(int samples) => UpdateDue ??= samples + setup.SamplesIn(UpdateSeconds);

    /// <summary>Whether the updates are due at this length of epoch. It says so once.</summary>
    public bool TakeDue(int samples)
    {
        bool isDue = samples >= UpdateDue;
        UpdateDue = isDue ? null : UpdateDue;
        return isDue;
    }

    /// <summary>Goes on in an epoch that begins so many samples later.</summary>
    public void Slide(int samples) => (UpdateDue, Unreported) = (UpdateDue - samples, Math.Max(Unreported - samples, 0));

    /// <summary>Hands over what is left of an epoch's first samples, unless it could tell a settled basis nothing.</summary>
    public void Report(DecisionBasis basis, Epoch epoch, int samples, double onsetSeconds, bool isSure)
    {
        _emptyInRow = isSure ? 0 : _emptyInRow + 1;
        bool isLook = _flickerOnsetSeconds is not null;
        bool isUsual = basis is { IsSettled: true, Scorer: IFlickerScorer scorer } && !(isLook && epoch.Frames.Count == 0)
            && _emptyInRow < UsualEmptyInRow
            && (!isSure || Math.Abs(scorer.LateSeconds(tracker.Leader)) < BeliefGuard.AlarmingLagSeconds);
        if (updates is not null && !isUsual)
        {
            updates.Add(new DecidedEpoch(onsetSeconds, epoch.First(samples), Unreported, [.. tracker.Filter.OnTarget])
            {
                StartSeconds = _flickerOnsetSeconds + epoch.FlickeredSeconds ?? onsetSeconds,
                Arrival = Math.Max(tracker.ArrivalSample(samples), Unreported),
                LogEvidence = tracker.Filter.LogEvidence - _reportedEvidence,
                IsSure = isSure,
                Cued = _cued,
            });
            UpdateDue = !isLook ? null
                : isSure ? samples + setup.SamplesIn(UpdateSeconds)
                : UpdateDue ?? samples + setup.SamplesIn(EmptyUpdateSeconds);
        }

        (Unreported, _reportedEvidence) = (samples, tracker.Filter.LogEvidence);
    }
}
