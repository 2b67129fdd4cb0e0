namespace PhaseBci.Acquisition.Lsl;

/// <summary>
/// Finds the events in a stream of codes that declares a rate. Some such streams send a level all the time, with 0 between the
/// codes. Others, as Muse's tools do, send one sample for each event, and then a code may follow itself.
/// </summary>
internal sealed class CodeChanges
{
    /// <summary>Longer than the pauses between a steady stream's deliveries, and shorter than those between trials.</summary>
    private const double PauseSeconds = 0.4;

    private double _lastSeconds = double.NaN;
    private double _lastCode;
    private bool _isSteady;

    public bool IsEvent(double seconds, double code)
    {
        bool repeats = code.Equals(_lastCode);
        bool follows = seconds - _lastSeconds > PauseSeconds;
        _isSteady |= repeats && seconds - _lastSeconds <= PauseSeconds;
        _lastSeconds = seconds;
        _lastCode = code;
        return (follows && !_isSteady) || (code != 0 && !repeats);
    }
}
