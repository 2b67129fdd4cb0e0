using System.Runtime.Intrinsics;
using PhaseBci.Core;
using PhaseBci.Decoding.Decoders;
using PhaseBci.Decoding.Families.Response.Noise;

namespace PhaseBci.Decoding.Families.Response.Locked;

/// <summary>
/// The likeliest response, where the flicker is locked to the markers. Every vector holds the <see cref="Components"/>.
/// </summary>
/// <param name="Filter">From the EEG to white components, by lag · channels + channel.</param>
/// <param name="UsualPower">The usual power of that filter's output.</param>
/// <param name="SteadyKernels">For each target, the response to a rise at each lag and then to a fall.</param>
/// <param name="FadingKernels">What each target's kernel has on top at the onset.</param>
/// <param name="Templates">For each target and sample from an onset, what the kernels leave unexplained.</param>
internal sealed record LockedModel(
    Vector256<float>[] Filter,
    float UsualPower,
    Vector256<float>[] SteadyKernels,
    Vector256<float>[] FadingKernels,
    Vector256<float>[] Templates)
{
    /// <summary>When the light changes.</summary>
    public LightTiming Timing { get; init; }

    /// <summary>The standard deviation of the response's timing from trial to trial.</summary>
    public double JitterSeconds { get; init; }

    /// <summary>By how much the response now comes later than the kernels say.</summary>
    public int LagSamples { get; init; }

    /// <summary>Whether the <see cref="NoiseTracker"/> is used. A fixed fit's stopping rule was measured without it.</summary>
    public bool TracksNoise { get; init; }

    public static LockedModel Load(DecoderSetup setup, Parameters parameters)
    {
        int taps = new LagGrid(setup).Taps;
        bool version1 = parameters.Has("fading-kernel");
        float lag = version1 ? 0 : parameters.Get("lag", 1)[0];
        if (parameters.Get("timing", 2) is not [> 0.9f and < 1.1f and var ratio, >= 0 and < 10_000 and var refreshHz]
            || parameters.Get("jitter", 1) is not [> 0 and < 0.1f and var jitterSeconds]
            || !(Math.Abs(lag) <= LagGrid.Farthest(setup)))
        {
            throw new InputException("The model's timing is not one that training gives. Train the model again.");
        }

        return new(
            parameters.GetVectors("filter", (Whitener.OrderFor(setup) + 1) * setup.Channels.Count),
            parameters.Get("usual-power", 1)[0],
            parameters.GetVectors("steady-kernels", setup.Targets * taps),
            version1
                ? [.. Enumerable.Repeat(parameters.GetVectors("fading-kernel", taps), setup.Targets).SelectMany(kernel => kernel)]
                : parameters.GetVectors("fading-kernels", setup.Targets * taps),
            parameters.GetVectors("templates", setup.Targets * setup.WindowEnd))
        {
            Timing = new LightTiming(ratio, refreshHz),
            JitterSeconds = jitterSeconds,
            LagSamples = (int)lag,
            TracksNoise = !version1 && parameters.Get("tracks-noise", 1)[0] != 0,
        };
    }

    public Parameters Save() => new Parameters()
        .SetVectors("filter", Filter)
        .Set("usual-power", UsualPower)
        .SetVectors("steady-kernels", SteadyKernels)
        .SetVectors("fading-kernels", FadingKernels)
        .SetVectors("templates", Templates)
        .Set("timing", (float)Timing.ClockRatio, (float)Timing.LoggedRefreshHz)
        .Set("jitter", (float)JitterSeconds)
        .Set("lag", LagSamples)
        .Set("tracks-noise", TracksNoise ? 1 : 0);
}
