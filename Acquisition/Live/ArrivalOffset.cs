using PhaseBci.Acquisition.Lsl;

namespace PhaseBci.Acquisition.Live;

/// <summary>
/// The offset of stamps that are on a clock which LSL cannot probe, judged from when they arrive. The link only ever delays
/// them, so the quickest delivery of each window is the nearest to the truth.
/// </summary>
internal sealed class ArrivalOffset
{
    private const double WindowSeconds = 2;

    private double _windowStartSeconds = double.NegativeInfinity;
    private double _leastSeconds = double.PositiveInfinity;
    private ClockOffset _latest;

    public ClockOffset Update(double stampSeconds, double arrivedSeconds)
    {
        _leastSeconds = Math.Min(_leastSeconds, arrivedSeconds - stampSeconds);
        if (arrivedSeconds - _windowStartSeconds >= WindowSeconds)
        {
            _latest = new ClockOffset(stampSeconds, _leastSeconds, arrivedSeconds - stampSeconds - _leastSeconds);
            _windowStartSeconds = arrivedSeconds;
            _leastSeconds = double.PositiveInfinity;
        }

        return _latest;
    }
}
