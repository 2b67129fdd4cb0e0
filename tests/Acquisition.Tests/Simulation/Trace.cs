using System.Numerics;
using PhaseBci.Acquisition.Simulation;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Tests.Simulation;

/// <summary>One channel of a simulated recording.</summary>
internal sealed record Trace(double[] Seconds, double[] Values)
{
    public static Trace Of(Recording recording, int channel = 0)
    {
        var block = new SampleBlock(recording.Signal.Channels.Count, (int)recording.SampleCount);
        using ISampleReader reader = recording.OpenSamples();
        reader.Read(block);
        return new([.. block.Seconds], [.. Enumerable.Range(0, block.Count).Select(sample => (double)block[sample][channel])]);
    }

    /// <summary>The response without the noise, which is the same at every strength.</summary>
    public static Trace Evoked(Func<SubjectOptions, Recording> make, SubjectOptions? options = null, int channel = 0)
    {
        options ??= new();
        Trace with = Of(make(options), channel);
        Trace without = Of(make(options with { Strength = 0 }), channel);
        return with with { Values = [.. with.Values.Zip(without.Values, (a, b) => a - b)] };
    }

    public Trace Between(double from, double to)
    {
        Range part = Seconds.Count(at => at < from)..Seconds.Count(at => at < to);
        return new(Seconds[part], Values[part]);
    }

    /// <summary>The amplitude and phase at one frequency, under a Hann window.</summary>
    public Complex At(double frequencyHz, double originSeconds = 0)
    {
        Complex sum = 0;
        for (int at = 0; at < Values.Length; at++)
        {
            double window = 1 - Math.Cos(Math.Tau * at / Values.Length);
            sum += Complex.FromPolarCoordinates(window * Values[at], -Math.Tau * frequencyHz * (Seconds[at] - originSeconds));
        }

        return 2 * sum / Values.Length;
    }

    public double PowerNear(double frequencyHz) =>
        Enumerable.Range(-10, 21).Average(step => Math.Pow(At(frequencyHz + (0.05 * step)).Magnitude, 2));
}
