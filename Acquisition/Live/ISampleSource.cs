using PhaseBci.Acquisition.Lsl;
using PhaseBci.Core.Signals;
using PhaseBci.Core.Time;

namespace PhaseBci.Acquisition.Live;

/// <summary>Where an <see cref="Amplifier"/> gets its samples: an LSL stream, or a driver of your own.</summary>
public interface ISampleSource : IDisposable
{
    /// <summary>Its name, channels and nominal rate.</summary>
    SignalInfo Signal { get; }

    /// <summary>What puts the last stamps on the local clock, where they are on another.</summary>
    ClockOffset Offset => default;

    /// <summary>Waits briefly for samples, and gives their number. What it throws ends the acquisition.</summary>
    /// <param name="stamps">
    /// Receives each sample's time on the local clock, <see cref="SystemClock"/>. Times of arrival will do: bursts are evened.
    /// </param>
    /// <param name="values">Receives one whole sample after another.</param>
    int Pull(Span<double> stamps, Span<float> values);
}
