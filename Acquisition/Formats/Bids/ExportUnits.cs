using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Acquisition.Formats.Bids;

/// <summary>A channel's unit as BrainVision spells it; null for none.</summary>
internal readonly record struct ExportUnit(string? Name, bool IsInferred = false);

/// <summary>Finds the unit of each channel, since other programs take a voltage without one for microvolts.</summary>
internal static class ExportUnits
{
    private const int JudgedSamples = 4096;

    // From one sample to the next, EEG moves by some 0.1 to 100 µV.
    private const double LeastStepInMicrovolts = 0.03;
    private const double LeastStepInMillivolts = 5e-4;

    public static ExportUnit[] Of(Recording run)
    {
        IReadOnlyList<Channel> channels = run.Signal.Channels;
        int[] unstated =
            [.. Enumerable.Range(0, channels.Count).Where(i => IsVoltage(channels[i]) && Stated(channels[i]) is null)];
        string? inferred = unstated is [] ? null : MedianStep(run, unstated) switch
        {
            0 or >= LeastStepInMicrovolts => "µV",
            >= LeastStepInMillivolts => "mV",
            _ => "V",
        };
        var guess = new ExportUnit(inferred, IsInferred: true);
        return [.. channels.Select((channel, i) => unstated.Contains(i) ? guess : new ExportUnit(Stated(channel)))];
    }

    private static bool IsVoltage(Channel channel) => BidsSidecars.TypeOf(channel) is not ("TRIG" or "MISC");

    // MNE-LSL gives a unit as its power of ten, also for channels that hold no voltage.
    private static string? Stated(Channel channel) => channel.Unit.Trim().ToLowerInvariant() switch
    {
        "" or "n/a" or "none" or "unknown" => null,
        var power when int.TryParse(power, out int exponent) =>
            !IsVoltage(channel) ? null : exponent switch { 0 => "V", -3 => "mV", -6 => "µV", -9 => "nV", _ => null },
        "uv" or "µv" or "μv" or "microvolt" or "microvolts" => "µV",
        _ => channel.Microvolts() switch { 1e6 => "V", 1e3 => "mV", 1e-3 => "nV", _ => channel.Unit.Trim() },
    };

    /// <summary>The size of a typical step between samples, which no offset changes; 0 if all are flat.</summary>
    private static double MedianStep(Recording run, int[] columns)
    {
        List<float> steps = [];
        var block = new SampleBlock(run.Signal.Channels.Count, JudgedSamples);
        using ISampleReader reader = run.OpenSamples();
        while (steps.Count < JudgedSamples && reader.Read(block))
        {
            steps.AddRange(
                from sample in Enumerable.Range(1, block.Count - 1)
                from column in columns
                let step = Math.Abs(block[sample][column] - block[sample - 1][column])
                where step > 0
                select step);
        }

        steps.Sort();
        return steps is [] ? 0 : steps[steps.Count / 2];
    }
}
