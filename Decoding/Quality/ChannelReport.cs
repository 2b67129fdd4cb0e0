using System.Numerics.Tensors;
using PhaseBci.Core.Recordings;
using PhaseBci.Core.Signals;

namespace PhaseBci.Decoding.Quality;

/// <summary>How one column looked over a whole recording.</summary>
/// <param name="Quality">Its commonest verdict, with its median strength.</param>
/// <param name="Shares">The share of the time, from 0 to 1, that it had each verdict.</param>
/// <param name="Spectrum">Its mean power in µV²/Hz, from 0 Hz.</param>
/// <param name="SpectrumStepHz">The distance between the bins.</param>
[Experimental("PHASEBCI")]
public sealed record ChannelReport(
    ElectrodeQuality Quality,
    IReadOnlyDictionary<ElectrodeState, double> Shares,
    IReadOnlyList<float> Spectrum,
    double SpectrumStepHz)
{
    /// <summary>A report for each column, from a <see cref="QualityMonitor"/>'s windows laid end to end.</summary>
    /// <exception cref="Core.InputException">The recording's rate is not that of EEG.</exception>
    public static IReadOnlyList<ChannelReport> Of(Recording recording, CancellationToken cancellation = default)
    {
        var monitor = new QualityMonitor(recording.Signal, recording.Paradigm?.Channels);
        int[] columns = [.. Enumerable.Range(0, recording.Signal.Channels.Count)];
        float[][] sums = [.. columns.Select(column => new float[monitor.Spectrum(column).Length])];
        var windows = new List<ElectrodeQuality[]>();
        var block = new SampleBlock(columns.Length, monitor.WindowSamples / 8);
        using ISampleReader reader = recording.OpenSamples();
        for (long samples = 0; reader.Read(block);)
        {
            cancellation.ThrowIfCancellationRequested();
            monitor.Add(block);
            samples += block.Count;
            if (samples / monitor.WindowSamples > windows.Count)
            {
                windows.Add([.. monitor.Assess()]);
                Array.ForEach(columns, column => TensorPrimitives.Add(sums[column], monitor.Spectrum(column), sums[column]));
            }
        }

        if (windows.Count == 0)
        {
            windows.Add([.. monitor.Assess()]);
        }

        return [.. columns.Select(column =>
        {
            ILookup<ElectrodeState, ElectrodeQuality> states =
                windows.Select(window => window[column]).ToLookup(quality => quality.State);
            double rms = windows.Select(window => window[column].RmsMicrovolts).Order().ElementAt(windows.Count / 2);
            return new ChannelReport(
                states.MaxBy(state => state.Count())!.First() with { RmsMicrovolts = rms },
                states.ToDictionary(state => state.Key, state => (double)state.Count() / windows.Count),
                [.. sums[column].Select(sum => sum / windows.Count)],
                monitor.SpectrumStepHz);
        })];
    }
}
